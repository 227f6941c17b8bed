#pragma once

#include <vector>

#include "schema/schema.hpp"

namespace rigcheck {

/// A whole number is both an integer and a number, however it is written.
[[nodiscard]] TypeSet types_of(const Json& value);

/// Compares values as JSON Schema does: 1 equals 1.0, and the order of members does not count.
[[nodiscard]] bool same_value(const Json& a, const Json& b);
[[nodiscard]] bool list_holds(JsonRef list, const Json& value);

/// Gives the positions of the items that repeat an earlier one.
[[nodiscard]] std::vector<std::size_t> repeated_items(JsonRef list);

}  // namespace rigcheck
