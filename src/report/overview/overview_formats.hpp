#pragma once

#include "json/write/builder.hpp"
#include "ops/overview.hpp"

namespace rigcheck {

/// The members of the JSON object.
void write_overview(JsonBuilder& out, const Overview& overview);
[[nodiscard]] std::string overview_json(const Overview& overview);
[[nodiscard]] std::string overview_text(const Overview& overview, bool colour);

}  // namespace rigcheck
