#pragma once

#include "rig/pose.hpp"

namespace rigcheck {

/// Gives the parent's world transform times the offset. If the parent's position, rotation or scale is not respected,
/// that part stays as it is in `rest`.
[[nodiscard]] Affine virtual_transform_world(const VirtualTransform& transform, const Pose& rest, const Pose& pose);

}  // namespace rigcheck
