#include "diagnostics/rule.hpp"

#include <algorithm>
#include <array>

namespace rigcheck {
namespace {

constexpr auto kRules = std::to_array<Rule>({
#define RULE(code, severity, meaning, why, fix) {#code, GROUP, Severity::severity, meaning, why, fix},
#include "diagnostics/catalogue/all.def"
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
  const auto* found = std::ranges::find(kRules, name, &Rule::code);
  if (found == kRules.end()) return std::nullopt;
  return static_cast<Code>(found - kRules.begin());
}

std::string_view severity_name(Severity severity) {
  constexpr std::array<std::string_view, 4> kNames{"error", "warning", "info", "hint"};
  return kNames.at(static_cast<std::size_t>(severity));
}

}  // namespace rigcheck
