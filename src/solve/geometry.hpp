#pragma once

#include <optional>

#include "rig/transform.hpp"

namespace rigcheck {

/// The unit vector from one point to another; nothing if they differ by no more than rounding.
[[nodiscard]] std::optional<Eigen::Vector3d> direction_between(const Eigen::Vector3d& from, const Eigen::Vector3d& to);

/// The smallest rotation between two directions of any length. For opposite ones it is a half turn about a
/// perpendicular that depends on `from` alone.
[[nodiscard]] Eigen::Quaterniond shortest_arc(const Eigen::Vector3d& from, const Eigen::Vector3d& to);

/// Radians, 0 to π, and accurate near both ends.
[[nodiscard]] double angle_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b);

/// Axis times angle in radians, by the shortest arc.
[[nodiscard]] Eigen::Vector3d to_rotation_vector(const Eigen::Quaterniond& rotation);
[[nodiscard]] Eigen::Quaterniond from_rotation_vector(const Eigen::Vector3d& vector);

/// Spherical interpolation between unit quaternions, by the shortest arc. `fraction` is from 0 to 1.
[[nodiscard]] Eigen::Quaterniond slerp(const Eigen::Quaterniond& from, const Eigen::Quaterniond& to, double fraction);

/// `weight` of the way from the identity to `rotation`, by the shortest arc.
[[nodiscard]] Eigen::Quaterniond scaled_rotation(const Eigen::Quaterniond& rotation, double weight);

/// A world-space turn in the axes of a space, given as `decompose` splits it. A mirror reverses its sense.
[[nodiscard]] Eigen::Quaterniond turn_in(const Transform& space, const Eigen::Quaterniond& world_turn);

/// A world-space offset in the axes of `space`; nothing if a zero scale has flattened them.
[[nodiscard]] std::optional<Eigen::Vector3d> offset_in(const Affine& space, const Eigen::Vector3d& world_offset);

}  // namespace rigcheck
