#include "report/findings/alike_findings.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kMostListedApart = 5;
/// A rule's further causes join the last of this many groups, so that no file fills screen after screen.
constexpr std::size_t kMostGroupsOfARule = 10;
constexpr std::size_t kMostOthersNamed = 3;

/// Gives the quoted name of the property at fault, if the message starts by naming it, as those about schemas do.
std::string property_named(const Finding& finding) {
  if (!finding.message.starts_with('"') && !finding.message.starts_with("item ")) return "";
  std::vector<std::string> tokens = pointer_tokens(finding.pointer);
  while (!tokens.empty() && parse_index(tokens.back())) tokens.pop_back();
  const std::string name = tokens.empty() ? "" : quote(tokens.back());
  return finding.message.find(name) == finding.message.find('"') ? name : "";
}

/// Gives `text` without its numbers and, unless `keeps_quotes` is set, without what it quotes.
std::string wording_of(std::string_view text, bool keeps_quotes) {
  std::string wording;
  bool is_quoted = false;
  for (const char letter : text) {
    is_quoted ^= letter == '"';
    const bool is_of_number = (letter >= '0' && letter <= '9') || letter == '.' || letter == '-';
    if (is_quoted ? keeps_quotes : !is_of_number) wording += letter;
  }
  return wording;
}

using Cause = std::tuple<Severity, std::string_view, std::string>;

Cause cause_of(const Finding& finding) {
  if (!finding.cause.empty()) return {finding.severity, finding.cause, ""};
  // Help for a property quotes other properties and values, which are the remedy. Other help quotes the names of
  // things.
  const std::string property = property_named(finding);
  return {finding.severity, rule_of(finding.code).code, property + wording_of(finding.help, !property.empty())};
}

std::vector<Alike> group_by_cause(std::span<const Finding> findings) {
  std::map<Cause, Alike> by_cause;
  std::vector<const Alike*> group_of;
  for (const Finding& finding : findings) {
    Alike& alike = by_cause[cause_of(finding)];
    alike.push_back(&finding);
    group_of.push_back(&alike);
  }
  std::vector<Alike> groups;
  for (std::size_t i = 0; i < findings.size(); ++i) {
    if (group_of[i]->size() <= kMostListedApart) {
      groups.push_back({&findings[i]});
    } else if (group_of[i]->front() == &findings[i]) {
      groups.push_back(*group_of[i]);
    }
  }
  return groups;
}

}  // namespace

std::vector<Alike> group_alike(std::span<const Finding> findings, bool keep_apart) {
  std::vector<Alike> groups;
  if (keep_apart) {
    for (const Finding& finding : findings) groups.push_back({&finding});
    return groups;
  }
  std::map<std::pair<Severity, Code>, std::vector<std::size_t>> groups_of_rule;
  for (Alike& alike : group_by_cause(findings)) {
    std::vector<std::size_t>& listed = groups_of_rule[{alike.front()->severity, alike.front()->code}];
    if (listed.size() < kMostGroupsOfARule) {
      listed.push_back(groups.size());
      groups.push_back(std::move(alike));
    } else {
      Alike& last = groups[listed.back()];
      last.insert(last.end(), alike.begin(), alike.end());
    }
  }
  return groups;
}

std::string others_text(const Alike& alike) {
  std::vector<std::string> names;
  std::vector<std::string> codes;
  for (const Finding* other : std::span(alike).subspan(1)) {
    const std::string_view code = rule_of(other->code).code;
    if (other->code != alike[0]->code && std::ranges::count(codes, code) == 0) codes.emplace_back(code);
    if (names.size() == kMostOthersNamed || (!other->subject.empty() && other->subject == alike[0]->subject)) continue;
    const std::string name = printable(other->subject.empty() ? other->pointer : other->subject);
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return fmt::format("in {}{}{}{}", counted(alike.size() - 1, "more place"), names.empty() ? "" : ", such as ",
                     fmt::join(names, "; "), codes.empty() ? "" : ". The same cause gives " + listed(codes));
}

}  // namespace rigcheck
