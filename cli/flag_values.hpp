#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Reads the values of flags, in any locale. Each fault throws UsageError, which names the flag.
namespace rigcheck::cli {

enum class Least : std::uint8_t { zero, above_zero };

/// `what` is its unit.
[[nodiscard]] double read_amount(std::string_view flag, std::string_view text, std::string_view what, Least least);
[[nodiscard]] double read_weight(std::string_view flag, std::string_view text);
/// From 1 on.
[[nodiscard]] std::size_t read_count(std::string_view flag, std::string_view text);
/// Nothing unless the text is X,Y,Z.
[[nodiscard]] std::optional<std::array<double, 3>> parse_triple(std::string_view text);
}  // namespace rigcheck::cli
