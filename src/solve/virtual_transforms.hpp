#pragma once

#include "rig/pose.hpp"

namespace rigcheck {

/// The parent's world transform times the offset, where each part of the parent's that is not respected stays as it is
/// in `rest`.
[[nodiscard]] Affine virtual_transform_world(const VirtualTransform& transform, const Pose& rest, const Pose& pose);

}  // namespace rigcheck
