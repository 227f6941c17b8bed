#pragma once

#include <vector>

#include "import/gltf/load_rig.hpp"

namespace rigcheck {

/// Gives one clip for each animation, with its keys read from the Document.
[[nodiscard]] std::vector<Clip> load_clips(const LoadInput& input);

}  // namespace rigcheck
