#include "cli/flag_values.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/wording.hpp"

namespace rigcheck::cli {
namespace {

/// No real value is near this limit, and the product of two numbers within it stays finite.
constexpr double kLargest = 1e38;

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  // Adding zero turns a negative zero into a plain one.
  return error == std::errc() && end == text.end() && std::abs(value) <= kLargest ? std::optional(value + 0.0)
                                                                                  : std::nullopt;
}

[[noreturn]] void refuse(std::string_view flag, std::string_view wanted, std::string_view text) {
  throw FlagError(fmt::format("{} takes {}, not {}{}", flag, wanted, quote(text),
                              text.find(',') == std::string_view::npos ? "" : "; write decimals with a point"));
}

}  // namespace

double read_amount(std::string_view flag, std::string_view text, std::string_view what, Least least) {
  const auto value = parse_number(text);
  if (value >= (least == Least::zero ? 0 : 1 / kLargest)) return *value;
  refuse(flag, fmt::format("a number of {}, {}", what, least == Least::zero ? "0 or more" : "above 0"), text);
}

double read_weight(std::string_view flag, std::string_view text) {
  const auto value = parse_number(text);
  if (value >= 0.0 && value <= 1.0) return *value;
  refuse(flag, "a weight from 0 to 1", text);
}

std::size_t read_count(std::string_view flag, std::string_view text) {
  const auto count = parse_index(text);
  if (count > 0U) return *count;
  throw FlagError(fmt::format("{} takes a whole number from 1, not {}", flag, quote(text)));
}

std::optional<std::array<double, 3>> parse_triple(std::string_view text) {
  const std::vector<std::string> parts = split(text);
  if (parts.size() != 3 ||
      !std::ranges::all_of(parts, [](const std::string& part) { return parse_number(part).has_value(); }))
    return std::nullopt;
  return std::array{*parse_number(parts[0]), *parse_number(parts[1]), *parse_number(parts[2])};
}

}  // namespace rigcheck::cli
