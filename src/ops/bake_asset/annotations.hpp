#pragma once

#include <string>
#include <vector>

#include "animate/keys/world_error.hpp"
#include "base/notes.hpp"
#include "gltf/edit/asset_editor.hpp"

namespace rigcheck {

/// What `extras.rigcheck` describes.
struct Annotations {
  TakeInfo take;  ///< Of one frame.
  Frame frame;
  WorldError tolerance;
  BodyThickness body;
  bool is_posed = false;
};

/// Writes `extras.rigcheck` on the root and on constrained and seat nodes. Adds to `warnings`.
void write_annotations(const Annotations& annotations, const Rig& rig, AssetEditor& editor,
                       std::vector<Note>& warnings);

}  // namespace rigcheck
