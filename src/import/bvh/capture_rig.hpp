#pragma once

#include <string>

#include "import/bvh/capture.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// Makes a rig with a node for each joint and End Site, in the order of the file, and one clip with a key for each
/// frame. Their transforms keep the file's units and axes. One more node, the last, is the parent of the file's roots,
/// and scales and turns them to metres with Y up. At rest no joint is rotated, and a position that never changes stands
/// in for the offset. The rig is empty if the capture cannot be played, and the capture has to outlive it.
[[nodiscard]] Rig load_capture_rig(const Capture& capture, std::string clip_name);

}  // namespace rigcheck
