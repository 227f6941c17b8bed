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
