#include "document/json.hpp"

#include <fmt/format.h>

#include <cmath>

#include "diagnostics/text.hpp"
#include "document/pointer.hpp"

namespace rigcheck {

JsonRef JsonRef::operator[](std::string_view name) const {
  const auto all = members();
  for (auto member = all.rbegin(); member != all.rend(); ++member) {
    if (text_of(member->name) == name) return JsonRef(&member->value);
  }
  return {};
}

JsonRef JsonRef::operator[](std::size_t index) const {
  return index < size() ? JsonRef(value_->Begin() + index) : JsonRef();
}

JsonRef JsonRef::at_pointer(std::string_view pointer) const {
  JsonRef value = *this;
  for (const std::string& token : pointer_tokens(pointer)) {
    value = value.is_array() ? value.at(parse_index(token)) : value[token];
  }
  return value;
}

std::span<const Json::Member> JsonRef::members() const {
  if (!is_object()) return {};
  return {value_->MemberBegin().operator->(), value_->MemberCount()};
}

std::optional<bool> JsonRef::boolean() const {
  if (value_ == nullptr || !value_->IsBool()) return std::nullopt;
  return value_->GetBool();
}

std::optional<double> JsonRef::number() const {
  if (value_ == nullptr || !value_->IsNumber()) return std::nullopt;
  return value_->GetDouble();
}

std::optional<std::size_t> JsonRef::index() const {
  // Past 2^53 a double no longer holds every whole number, and sums of offsets could overflow.
  constexpr double kLargest = 9007199254740992.0;
  const auto value = number();
  if (!value || *value < 0 || *value > kLargest) return std::nullopt;
  const auto whole = static_cast<std::size_t>(*value);
  return static_cast<double>(whole) == *value ? std::optional(whole) : std::nullopt;
}

std::optional<std::size_t> JsonRef::index_below(std::size_t count) const {
  const auto value = index();
  return value && *value < count ? value : std::nullopt;
}

std::optional<std::string_view> JsonRef::string() const {
  if (value_ == nullptr || !value_->IsString()) return std::nullopt;
  return text_of(*value_);
}

bool JsonRef::read_numbers(std::span<double> result) const {
  if (size() != result.size()) return false;
  for (std::size_t i = 0; i < result.size(); ++i) {
    const auto value = (*this)[i].number();
    if (!value || !std::isfinite(*value)) return false;
    result[i] = *value;
  }
  return true;
}

std::string describe(const Json& value) {
  if (value.IsString()) return "the text " + quote(text_of(value));
  if (value.IsNumber()) return fmt::format("the number {}", value.GetDouble());
  if (value.IsBool()) return value.GetBool() ? "true" : "false";
  if (value.IsArray()) return "a list";
  return value.IsObject() ? "an object" : "null";
}

}  // namespace rigcheck
