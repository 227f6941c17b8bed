#pragma once

#include <vector>

#include "gltf/document.hpp"
#include "gltf/views/node_tree.hpp"
#include "rig/pose_gap.hpp"
#include "rig/rig.hpp"
#include "schema/schema_result.hpp"

namespace rigcheck {

/// An asset that has been through the schema check.
struct LoadInput {
  const Document& document;
  const SchemaResult& schema;
  const NodeTree& tree;
  bool always_load_clips = false;  ///< Else only for an extension whose rules play them.
};

/// The sound parts of an asset's rig. Each part that had to be left out, or whose pose is unknown, adds to `gaps`.
/// The only findings that it adds are for limits: it does not judge.
[[nodiscard]] Rig load_rig(const LoadInput& input, std::vector<PoseGap>& gaps, Findings& findings);

}  // namespace rigcheck
