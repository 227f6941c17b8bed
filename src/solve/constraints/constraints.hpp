// solve/constraints/ drives nodes from other nodes, as VRMC_node_constraint and its draft, VRMC_constraints, prescribe.
// This header solves one constraint from the rest pose and the current pose. One constraint can read the result of
// another, so order.hpp works out once, and not in each frame, which has to come first.
#pragma once

#include <optional>

#include "rig/pose.hpp"

namespace rigcheck {

/// Replaces the property that `constraint` drives in `pose.local`. All that the constraint depends on must be final,
/// world transforms included, as none is updated here. With no usable direction the destination holds its rest value.
void apply_constraint(const Rig& rig, const Constraint& constraint, const Pose& rest, Pose& pose);

/// An aim constraint takes its direction from these two points. Each is in the space that the constraint names for it.
struct AimPoints {
  Eigen::Vector3d destination;
  Eigen::Vector3d source;
};

[[nodiscard]] AimPoints aim_points(const Rig& rig, const Constraint& constraint, const Pose& pose);

/// Says whether a draft aim's aim and up vectors have a length, and are not parallel.
[[nodiscard]] bool has_usable_aim_axes(const Constraint& constraint);

/// Says whether the constraint has a weight above 0 and drives an axis.
[[nodiscard]] bool has_effect(const Constraint& constraint);

/// Says whether some smooth motion of the source makes the result jump.
[[nodiscard]] bool can_flip(const Constraint& constraint);

/// Holds all that the result of a constraint on rotation depends on. A member that the kind of constraint does not read
/// keeps its default.
struct ConstraintInput {
  Eigen::Quaterniond turn = Eigen::Quaterniond::Identity();  ///< The source has turned this far from rest.
  Eigen::Vector3d direction = Eigen::Vector3d::UnitZ();      ///< This points to the source of an aim.
  /// The destination's parent has this rotation in model space.
  Eigen::Quaterniond parent = Eigen::Quaterniond::Identity();
  double flip_margin = 0;  ///< `turn` or `direction` must move at least this many radians before the result can jump.
};

/// Gives nothing if an aim has no usable direction.
[[nodiscard]] std::optional<ConstraintInput> constraint_input(const Rig& rig, const Constraint& constraint,
                                                              const Pose& rest, const Pose& pose);

}  // namespace rigcheck
