// schema/ checks the shape of an asset's JSON against JSON Schemas: one in files/ for each glTF object and extension.
// Keywords of our own, which start with `x-`, add what the standard cannot say, such as which list an index refers to.
// The check records which values are sound, so that later code can skip the rest and report no fault twice.
#pragma once

#include "findings/finding.hpp"
#include "schema/registry.hpp"
#include "schema/schema_result.hpp"

namespace rigcheck {

/// Checks an asset, its references and every known extension object in it.
[[nodiscard]] SchemaResult check_schemas(JsonRef root, const SchemaRegistry& registry, Findings& findings);

/// Checks any JSON value against one schema, and says whether it passed.
bool check_value(JsonRef value, const Schema& schema, Findings& findings);

}  // namespace rigcheck
