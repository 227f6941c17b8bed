#pragma once

#include <vector>

#include "import/gltf/load_rig.hpp"

namespace tinygltf {
class Model;
}

namespace rigcheck {

/// One clip for each animation, with its keys read from the Document. A clip that cannot be played has no channels, and
/// adds to `gaps`.
[[nodiscard]] std::vector<Clip> load_clips(const LoadInput& input, const tinygltf::Model& model,
                                           std::vector<PoseGap>& gaps, Findings& findings);

}  // namespace rigcheck
