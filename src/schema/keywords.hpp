#pragma once

#include <functional>

#include "schema/schema.hpp"

namespace rigcheck {

/// Compiles a schema that is nested in the one being read.
using CompilePart = std::function<const Schema*(JsonRef)>;

/// Fills `schema` from its JSON, but does not follow references. Throws UsageError for a keyword that is unknown or
/// malformed: skipping one would pass values that its author meant to refuse.
void read_keywords(JsonRef json, const CompilePart& compile, Schema& schema);

}  // namespace rigcheck
