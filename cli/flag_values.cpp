#include "cli/flag_values.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/text/numbers.hpp"
#include "base/text/text.hpp"
#include "cli/messages/wording.hpp"
#include "platform/process.hpp"
#include "policy/policy.hpp"

namespace rigcheck::cli {
namespace {

/// No real value is near this limit, and the product of two numbers within it stays finite.
constexpr double kLargest = 1e38;

std::optional<double> parse_number(std::string_view text) {
  const auto [value, length] = leading_number(text);
  if (length == 0 || length < text.size()) return std::nullopt;
  // Adding zero turns a negative zero into a plain one.
  return std::abs(value) <= kLargest ? std::optional(value + 0.0) : std::nullopt;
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

std::optional<std::array<double, 3>> parse_triple(std::string_view text) {
  const std::vector<std::string> parts = split(text);
  if (parts.size() != 3 ||
      !std::ranges::all_of(parts, [](const std::string& part) { return parse_number(part).has_value(); }))
    return std::nullopt;
  return std::array{*parse_number(parts[0]), *parse_number(parts[1]), *parse_number(parts[2])};
}

std::vector<std::string> items_of(std::string_view flag, const std::vector<std::string>& lists) {
  std::vector<std::string> items;
  for (const std::string& list : lists) std::ranges::copy(split(list), std::back_inserter(items));
  if (std::erase(items, "") > 0 && items.empty()) throw FlagError(fmt::format("{} needs a value", flag));
  return items;
}

std::vector<Code> codes_of(std::string_view flag, const std::vector<std::string>& lists) {
  std::vector<Code> codes;
  for (const std::string& item : items_of(flag, lists)) std::ranges::copy(parse_codes(item), std::back_inserter(codes));
  return codes;
}

std::size_t job_count(const std::optional<std::string>& flag) {
  constexpr std::size_t kMostJobs = 256;
  if (!flag) return platform::usable_processors();
  const auto count = parse_index(*flag);
  if (count > 0U) return std::min(*count, kMostJobs);
  throw FlagError(fmt::format("--jobs takes a whole number from 1, not {}", quote(*flag)));
}

}  // namespace rigcheck::cli
