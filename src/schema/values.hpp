#pragma once

#include <cmath>
#include <vector>

#include "schema/schema.hpp"

namespace rigcheck {

/// A whole number is both an integer and a number, however it is written.
[[nodiscard]] inline TypeSet types_of(const Json& value) {
  if (value.IsNumber()) {
    if (!value.IsDouble()) return kIntegerType | kNumberType;
    const double number = value.GetDouble();
    return std::isfinite(number) && std::trunc(number) == number ? kIntegerType | kNumberType : kNumberType;
  }
  if (value.IsObject()) return kObjectType;
  if (value.IsString()) return kStringType;
  if (value.IsArray()) return kArrayType;
  return value.IsBool() ? kBooleanType : kNullType;
}

/// Compares values as JSON Schema does: 1 equals 1.0, and the order of members does not count.
[[nodiscard]] bool same_value(const Json& a, const Json& b);
[[nodiscard]] bool list_holds(JsonRef list, const Json& value);

/// Gives the positions of the items that repeat an earlier one.
[[nodiscard]] std::vector<std::size_t> repeated_items(JsonRef list);

}  // namespace rigcheck
