// report/overview/ shows what an asset's rig is made of, as tables for people and as JSON for programs and the page.
// Both forms are written from one Overview, so they cannot disagree.
#pragma once

#include "json/write/builder.hpp"
#include "ops/overview.hpp"

namespace rigcheck {

/// Writes the overview's members into a JSON object that the caller has opened.
void write_overview(JsonBuilder& out, const Overview& overview);
[[nodiscard]] std::string overview_json(const Overview& overview);
[[nodiscard]] std::string overview_text(const Overview& overview, bool colour);
/// Writes the bones as a bone map, one to a line. A bone that was not found is null.
[[nodiscard]] std::string bone_map_json(const Overview& overview);

}  // namespace rigcheck
