// solve/ does the maths of a single frame, in double precision, with a file for each solver. A solver works on the
// plain data of rig/, reads no JSON and remembers nothing of earlier frames, so frames can be solved in any order. This
// header holds the geometry that the solvers share.
#pragma once

#include <algorithm>
#include <optional>

#include "rig/transform.hpp"

namespace rigcheck {

/// Gives the unit vector from one point to another, or nothing if they differ by no more than rounding.
[[nodiscard]] std::optional<Eigen::Vector3d> direction_between(const Eigen::Vector3d& from, const Eigen::Vector3d& to);

/// Gives the smallest rotation between two directions of any length. For opposite ones it is a half turn about a
/// perpendicular that depends on `from` alone.
[[nodiscard]] Eigen::Quaterniond shortest_arc(const Eigen::Vector3d& from, const Eigen::Vector3d& to);

/// Gives the rotation that takes +Y to `along`, which has length 1, and +X toward `side`.
[[nodiscard]] Eigen::Quaterniond frame_along(const Eigen::Vector3d& along, const Eigen::Vector3d& side);

/// Gives the axis times the angle in radians, by the shortest arc.
[[nodiscard]] Eigen::Vector3d to_rotation_vector(const Eigen::Quaterniond& rotation);
[[nodiscard]] Eigen::Quaterniond from_rotation_vector(const Eigen::Vector3d& vector);

/// Interpolates spherically between unit quaternions, by the shortest arc. `fraction` is from 0 to 1.
[[nodiscard]] Eigen::Quaterniond slerp(const Eigen::Quaterniond& from, const Eigen::Quaterniond& to, double fraction);

/// Goes `weight` of the way from the identity to `rotation`, by the shortest arc.
[[nodiscard]] Eigen::Quaterniond scaled_rotation(const Eigen::Quaterniond& rotation, double weight);

/// Rises smoothly from 0, where `value` is at or below `from`, to 1, where it is at or above `to`.
[[nodiscard]] double smooth_step(double from, double to, double value);

/// Says how far along a line the point nearest to `offset` is, from 0 to 1. Both vectors lead from the line's start.
[[nodiscard]] inline double nearest_fraction(const Eigen::Vector3d& line, const Eigen::Vector3d& offset) {
  return line.squaredNorm() > 0 ? std::clamp(offset.dot(line) / line.squaredNorm(), 0.0, 1.0) : 0;
}

/// Says whether a scale has flattened the axes, which leaves their rotation to rounding.
[[nodiscard]] bool is_flattened(const Affine& space);

/// Expresses a world-space turn in the axes of `space`, which is a result of `decompose`. A mirror reverses the sense
/// of the turn.
[[nodiscard]] Eigen::Quaterniond turn_in(const Transform& space, const Eigen::Quaterniond& world_turn);

/// Expresses a world-space offset in the axes of `space`. Gives nothing if a zero scale has flattened them.
[[nodiscard]] std::optional<Eigen::Vector3d> offset_in(const Affine& space, const Eigen::Vector3d& world_offset);

}  // namespace rigcheck
