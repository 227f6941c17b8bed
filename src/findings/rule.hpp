#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace rigcheck {

/// The values are those of the JSON report; a lower one is worse.
enum class Severity : std::uint8_t { error = 0, warning = 1, information = 2, hint = 3 };

/// Defined in codes.hpp, which only the files that report findings include.
enum class Code : std::uint16_t;

/// One entry of the catalogue.
struct Rule {
  std::string_view code;
  std::string_view group;  ///< The heading that the rule is listed under.
  Severity severity;
  std::string_view meaning;
  std::string_view why;  ///< What goes wrong if the finding is left.
  std::string_view fix;  ///< The help of a finding that has none of its own.
};

[[nodiscard]] std::span<const Rule> all_rules();
[[nodiscard]] const Rule& rule_of(Code code);
[[nodiscard]] std::optional<Code> find_code(std::string_view name);
/// Takes any letter case. Throws UsageError, with a suggestion, if there is no such rule.
[[nodiscard]] Code require_code(std::string_view name);
[[nodiscard]] std::string_view severity_name(Severity severity);

}  // namespace rigcheck
