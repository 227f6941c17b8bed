#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "findings/rule.hpp"

// These functions read the values of flags, in any locale. A `read_` function throws a FlagError that names the flag.
namespace rigcheck::cli {

enum class Least : std::uint8_t { zero, above_zero };

/// Reads a number that is not negative. `what` is its unit, such as "metres".
[[nodiscard]] double read_amount(std::string_view flag, std::string_view text, std::string_view what, Least least);
[[nodiscard]] double read_weight(std::string_view flag, std::string_view text);
/// Gives nothing unless the text is three numbers, X,Y,Z.
[[nodiscard]] std::optional<std::array<double, 3>> parse_triple(std::string_view text);
/// Gives all the items of a flag that may be repeated, and may hold a list with commas each time.
[[nodiscard]] std::vector<std::string> items_of(std::string_view flag, const std::vector<std::string>& lists);
/// Gives the rules that the items of such a flag name.
[[nodiscard]] std::vector<Code> codes_of(std::string_view flag, const std::vector<std::string>& lists);
/// Reads the value of --jobs, which is the number of processors if it is absent.
[[nodiscard]] std::size_t job_count(const std::optional<std::string>& flag);

}  // namespace rigcheck::cli
