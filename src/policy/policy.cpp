#include "policy/policy.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"

namespace rigcheck {
namespace {

std::size_t position_among(std::string_view word, std::string_view what, const std::vector<std::string>& words) {
  const std::string wanted = lower_case(word);
  const auto found = std::ranges::find(words, wanted == "information" ? "info" : wanted);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw UsageError(ErrorCode::setting_invalid,
                   fmt::format("{} is {}, not {}{}", what, listed(words, "or"), quote(word), suggestion(word, words)));
}

}  // namespace

FailOn parse_fail_on(std::string_view word) {
  return static_cast<FailOn>(position_among(word, "the level to fail on", {"never", "error", "warning", "info"}));
}

std::vector<Code> parse_codes(std::string_view pattern) {
  if (!pattern.ends_with('*')) return {require_code(pattern)};
  const std::string prefix = lower_case(pattern.substr(0, pattern.size() - 1));
  std::vector<Code> codes;
  std::vector<std::string> others;
  for (std::size_t i = 0; i < all_rules().size(); ++i) {
    const std::string_view start = all_rules()[i].code.substr(0, prefix.size());
    if (lower_case(start) == prefix) codes.push_back(static_cast<Code>(i));
    others.push_back(fmt::format("{}*", start));
  }
  if (codes.empty())
    throw UsageError(ErrorCode::setting_invalid,
                     fmt::format("no rule matches {}{}", quote(pattern), suggestion(pattern, others)));
  return codes;
}

SeverityChange::SeverityChange(std::string_view pattern, std::string_view level)
    : codes(parse_codes(pattern)),
      severity(static_cast<Severity>(position_among(level, "a severity", {"error", "warning", "info", "hint"}))),
      is_by_prefix(pattern.ends_with('*')) {}

Policy::Policy() : rules_(all_rules().size()) {}

void Policy::apply(const Settings& settings) {
  fail_on_ = settings.fail_on.value_or(fail_on_);
  fails_on_unchecked_ = settings.fail_on_unchecked.value_or(fails_on_unchecked_);
  if (settings.targets) targets_ = *settings.targets;
  loop_patterns_.insert(loop_patterns_.end(), settings.loop_patterns.begin(), settings.loop_patterns.end());
  // Wider changes are applied first, so that the narrowest wins in whatever order they were given.
  std::vector<SeverityChange> changes = settings.severities;
  std::ranges::stable_sort(changes, std::greater(), [](const SeverityChange& change) { return change.codes.size(); });
  for (const SeverityChange& change : changes) {
    for (const Code code : change.codes)
      state_of(code) = {state_of(code).is_on || !change.is_by_prefix, change.severity};
  }
  for (RuleState& rule : rules_) rule.is_on &= settings.only.empty();
  for (const Code code : settings.only) state_of(code).is_on = true;
  for (const std::string& name : settings.required_extensions) {
    required_extensions_.push_back(name);
    state_of(Code::REQUIRED_EXTENSION_MISSING).is_on = true;
  }
  for (const Code code : settings.ignore) state_of(code).is_on = false;
}

std::optional<Severity> Policy::grade(const Finding& finding) const {
  const RuleState& state = rules_[static_cast<std::size_t>(finding.code)];
  return state.is_on ? std::optional(state.severity.value_or(finding.severity)) : std::nullopt;
}

}  // namespace rigcheck
