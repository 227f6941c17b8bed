#pragma once

#include <functional>

#include "schema/schema.hpp"

namespace rigcheck {

using CompilePart = std::function<const Schema*(JsonRef)>;

/// Fills `schema` from its JSON, all but references. Throws UsageError for a keyword that is unknown or malformed:
/// skipping one would pass values that its author meant to refuse.
void read_keywords(JsonRef json, const CompilePart& compile, Schema& schema);

}  // namespace rigcheck
