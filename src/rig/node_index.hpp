#pragma once

#include <cstddef>

namespace rigcheck {

/// A node has the same index in the glTF `nodes` array and in every per-node array of a Rig or a Pose.
using NodeIndex = std::size_t;

}  // namespace rigcheck
