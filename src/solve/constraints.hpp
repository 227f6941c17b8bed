#pragma once

#include <optional>

#include "rig/pose.hpp"

namespace rigcheck {

/// Replaces the property that `constraint` drives in `pose.local`. What it depends on must be final, world transforms
/// included; it updates none itself. With no usable direction the destination holds its rest value.
void apply_constraint(const Rig& rig, const Constraint& constraint, const Pose& rest, Pose& pose);

/// The two points that an aim constraint takes its direction from, each in the space that the constraint names.
struct AimPoints {
  Eigen::Vector3d destination;
  Eigen::Vector3d source;
};

[[nodiscard]] AimPoints aim_points(const Rig& rig, const Constraint& constraint, const Pose& pose);

/// Whether a draft aim's vectors have a length, and are not parallel.
[[nodiscard]] bool has_usable_aim_axes(const Constraint& constraint);

}  // namespace rigcheck
