#pragma once

#include <vector>

#include "animate/keys/world_error.hpp"
#include "base/notes.hpp"
#include "gltf/edit/asset_editor.hpp"

namespace rigcheck {

/// Annotations hold the frame and the settings that a bake records in `extras.rigcheck`.
struct Annotations {
  TakeInfo take;  ///< The take is always a single frame.
  Frame frame;
  WorldError tolerance;
  BodyThickness body;
  bool is_posed = false;
};

/// Writes `extras.rigcheck` on the root and on constrained and seat nodes. Adds a warning if any of them has an
/// `extras` that is not an object.
void write_annotations(const Annotations& annotations, const Rig& rig, AssetEditor& editor,
                       std::vector<Note>& warnings);

}  // namespace rigcheck
