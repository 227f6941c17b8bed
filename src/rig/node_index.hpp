#pragma once

#include <cstddef>

namespace rigcheck {

/// An index into the glTF `nodes` array, and into every per-node array of a Rig or a Pose.
using NodeIndex = std::size_t;

}  // namespace rigcheck
