#include "findings/rule.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

constexpr auto kRules = std::to_array<Rule>({
#define RULE(name, level, what, reason, help, ...) \
  {.code = #name,                                  \
   .group = GROUP,                                 \
   .severity = Severity::level,                    \
   .meaning = what,                                \
   .why = reason,                                  \
   .fix = help,                                    \
   __VA_ARGS__},
#include "findings/catalogue/all.def"
#undef RULE
});

}  // namespace

std::span<const Rule> all_rules() {
  return kRules;
}

const Rule& rule_of(Code code) {
  return kRules.at(static_cast<std::size_t>(code));
}

std::optional<Code> find_code(std::string_view name) {
  const auto found = std::ranges::find(kRules, name, &Rule::code);
  if (found == kRules.end()) return std::nullopt;
  return static_cast<Code>(found - kRules.begin());
}

Code require_code(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Rule& rule : kRules) {
    if (lower_case(rule.code) == lower_case(name)) return static_cast<Code>(names.size());
    names.push_back(rule.code);
  }
  const auto nearest = nearest_word(name, names);
  throw UsageError(
      ErrorCode::rule_unknown,
      fmt::format("there is no rule {}{}", quote(name), nearest ? fmt::format("; did you mean {}?", *nearest) : ""),
      {{"nearest", std::string(nearest.value_or(""))}});
}

std::string_view severity_name(Severity severity) {
  constexpr std::array<std::string_view, 4> kNames{"error", "warning", "info", "hint"};
  return kNames.at(static_cast<std::size_t>(severity));
}

}  // namespace rigcheck
