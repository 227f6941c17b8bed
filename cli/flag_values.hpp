#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

// These functions read the values of flags, in any locale. A `read_` function throws a FlagError that names the flag.
namespace rigcheck::cli {

enum class Least : std::uint8_t { zero, above_zero };

/// Reads a number that is not negative. `what` is its unit, such as "metres".
[[nodiscard]] double read_amount(std::string_view flag, std::string_view text, std::string_view what, Least least);
[[nodiscard]] double read_weight(std::string_view flag, std::string_view text);
/// Reads a whole number that is 1 or more.
[[nodiscard]] std::size_t read_count(std::string_view flag, std::string_view text);
/// Gives nothing unless the text is three numbers, X,Y,Z.
[[nodiscard]] std::optional<std::array<double, 3>> parse_triple(std::string_view text);
}  // namespace rigcheck::cli
