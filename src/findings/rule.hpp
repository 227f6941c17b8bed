#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace rigcheck {

/// The JSON report uses these same numbers. A lower one is worse.
enum class Severity : std::uint8_t { error = 0, warning = 1, information = 2, hint = 3 };

/// A safe repair is the one right answer, and an engine shows the same thing after it. An unsafe one is a guess, or
/// changes how the asset looks or moves.
enum class Safety : std::uint8_t { safe, unsafe };

/// A Code names one rule. Its values are in codes.hpp, which only the files that need them include.
enum class Code : std::uint16_t;

/// A Rule is one entry of the catalogue.
struct Rule {
  std::string_view code;
  std::string_view group;  ///< The rule is listed under this heading.
  Severity severity;
  std::string_view meaning;
  std::string_view why;  ///< This text says what goes wrong if the finding is left.
  std::string_view fix;  ///< A finding that has no help of its own gets this text.
  // Each of these says in a sentence what `fix` does about the rule's findings. It is empty if there is no such repair.
  std::string_view safe_repair = {};
  std::string_view unsafe_repair = {};
};

[[nodiscard]] std::span<const Rule> all_rules();
[[nodiscard]] const Rule& rule_of(Code code);
[[nodiscard]] std::optional<Code> find_code(std::string_view name);
/// Finds a code written in any letter case. Throws UsageError, with a suggestion, if there is no such rule.
[[nodiscard]] Code require_code(std::string_view name);
[[nodiscard]] std::string_view severity_name(Severity severity);

[[nodiscard]] constexpr std::string_view safety_name(Safety safety) {
  return safety == Safety::safe ? "safe" : "unsafe";
}

}  // namespace rigcheck
