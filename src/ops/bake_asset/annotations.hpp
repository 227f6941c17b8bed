#pragma once

#include <string>
#include <vector>

#include "animate/keys/world_error.hpp"
#include "base/notes.hpp"
#include "ops/bake_asset/node_edits.hpp"

namespace rigcheck {

/// What `extras.rigcheck` describes.
struct Annotations {
  TakeInfo take;  ///< Of one frame.
  Frame frame;
  WorldError tolerance;
  BodyThickness body;
  bool is_posed = false;
};

/// The settings that an earlier bake wrote on the root, or else the defaults.
[[nodiscard]] WorldError recorded_tolerance(JsonRef root);
[[nodiscard]] BodyThickness recorded_thickness(JsonRef root);

/// Writes `extras.rigcheck` on the root and on constrained and seat nodes. Adds to `warnings`.
void write_annotations(const Annotations& annotations, const Rig& rig, JsonEditor& json, NodeEdits& nodes,
                       std::vector<Note>& warnings);

}  // namespace rigcheck
