#include "api/options.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/spelling.hpp"
#include "base/text/text.hpp"

namespace rigcheck::api {
namespace {

/// No real value is near this limit, and the product of two numbers within it stays finite.
constexpr double kLargest = 1e38;

std::optional<std::string> text_or_index(JsonRef value) {
  if (const auto index = value.index()) return std::to_string(*index);
  return value.string() ? std::optional(std::string(value.text())) : std::nullopt;
}

}  // namespace

void refuse_request(const std::string& message) {
  throw UsageError(ErrorCode::request_invalid, message);
}

Options::Options(JsonRef object, std::initializer_list<std::string_view> known, std::string prefix)
    : object_(object), prefix_(std::move(prefix)) {
  for (const auto& [name, value] : distinct_members(object)) {
    if (std::ranges::count(known, name) > 0) continue;
    refuse_request(fmt::format("there is no option {}{}", quote(prefix_ + std::string(name)),
                               suggestion(name, std::vector<std::string>(known.begin(), known.end()))));
  }
}

void Options::refuse(std::string_view name, std::string_view wanted) const {
  refuse_request(fmt::format("the option {}{} takes {}, not {}", prefix_, name, wanted,
                             object_[name] ? describe(*object_[name].get()) : "nothing"));
}

Options Options::group(std::string_view name, std::initializer_list<std::string_view> known) const {
  if (object_[name] && !object_[name].is_object()) refuse(name, "an object");
  return {object_[name], known, fmt::format("{}{}.", prefix_, name)};
}

std::optional<bool> Options::boolean(std::string_view name) const {
  if (object_[name] && !object_[name].boolean()) refuse(name, "true or false");
  return object_[name].boolean();
}

std::optional<double> Options::number(std::string_view name, Range range) const {
  if (!object_[name]) return std::nullopt;
  const auto value = object_[name].number();
  const double least = range == Range::above_zero ? 1 / kLargest : 0;
  if (value >= least && value <= (range == Range::weight ? 1 : kLargest)) return value;
  refuse(name, range == Range::weight       ? "a weight from 0 to 1"
               : range == Range::above_zero ? "a number above 0"
                                            : "a number that is 0 or more");
}

std::optional<std::array<double, 3>> Options::triple(std::string_view name) const {
  if (!object_[name]) return std::nullopt;
  const auto values = object_[name].numbers<3>();
  if (values && std::ranges::all_of(*values, [](double value) { return std::abs(value) <= kLargest; })) return values;
  if (object_[name].is_array())
    refuse_request(fmt::format("the option {}{} takes a list of three numbers", prefix_, name));
  refuse(name, "a list of three numbers");
}

std::optional<std::string> Options::text(std::string_view name) const {
  if (!object_[name]) return std::nullopt;
  if (!object_[name].string()) refuse(name, "a text");
  return std::string(object_[name].text());
}

std::optional<std::string> Options::name_or_index(std::string_view name) const {
  auto value = text_or_index(object_[name]);
  if (object_[name] && !value) refuse(name, "a name or an index");
  return value;
}

std::vector<std::string> Options::texts(std::string_view name) const {
  if (object_[name] && !object_[name].is_array()) refuse(name, "a list");
  std::vector<std::string> items;
  for (const JsonRef item : object_[name]) {
    auto value = text_or_index(item);
    if (!value || value->empty())
      refuse_request(fmt::format("the option {}{} cannot list {}", prefix_, name, describe(*item.get())));
    items.push_back(std::move(*value));
  }
  return items;
}

std::vector<std::pair<std::string, std::string>> Options::table(std::string_view name) const {
  if (object_[name] && !object_[name].is_object()) refuse(name, "an object");
  Options entries({}, {}, fmt::format("{}{}.", prefix_, name));
  entries.object_ = object_[name];
  std::vector<std::pair<std::string, std::string>> rows;
  for (const auto& [key, value] : distinct_members(object_[name])) rows.emplace_back(key, entries.text(key).value());
  return rows;
}

}  // namespace rigcheck::api
