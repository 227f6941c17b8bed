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

/// Whether it has a weight and drives an axis.
[[nodiscard]] bool has_effect(const Constraint& constraint);

/// Whether some smooth motion of the source makes the result jump.
[[nodiscard]] bool can_flip(const Constraint& constraint);

/// All that the result of a constraint on rotation depends on. What its kind does not read keeps its default.
struct ConstraintInput {
  Eigen::Quaterniond turn = Eigen::Quaterniond::Identity();    ///< Of the source, from rest.
  Eigen::Vector3d direction = Eigen::Vector3d::UnitZ();        ///< To the source of an aim.
  Eigen::Quaterniond parent = Eigen::Quaterniond::Identity();  ///< Of the destination, in model space.
  double flip_margin = 0;  ///< Radians that `turn` or `direction` must move, at least, before the result can jump.
};

/// Nothing if an aim has no usable direction.
[[nodiscard]] std::optional<ConstraintInput> constraint_input(const Rig& rig, const Constraint& constraint,
                                                              const Pose& rest, const Pose& pose);

}  // namespace rigcheck
