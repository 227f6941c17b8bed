// solve/springs/ holds the maths of VRM spring bones. Each bone that swings has a tail, which is a point at a fixed
// distance from the bone's joint. Forces and colliders move the tail, and the bone turns to point at it.
#pragma once

#include "rig/avatar.hpp"
#include "rig/transform.hpp"

namespace rigcheck {

/// Holds a collider as it stands in one pose. It is in world space, in metres.
struct PlacedCollider {
  Eigen::Vector3d start;
  Eigen::Vector3d axis = Eigen::Vector3d::Zero();  ///< This leads to the end of a capsule, or is a plane's unit normal.
  double radius = 0;
  bool is_plane = false;
  bool keeps_inside = false;
};

/// The node's transform moves the collider's points, but does not scale its radius.
[[nodiscard]] PlacedCollider place_collider(const Collider& collider, const Affine& node_world);

/// Gives the shortest move that takes a ball at `tail` to the side on which the collider allows it. The move is zero if
/// the ball is there already.
[[nodiscard]] Eigen::Vector3d collider_push(const PlacedCollider& collider, const Eigen::Vector3d& tail,
                                            double hit_radius);

/// Gives the point that is `length` from `head` in the direction of `toward`. If the two coincide, it gives `fallback`.
[[nodiscard]] Eigen::Vector3d at_bone_length(const Eigen::Vector3d& head, double length, const Eigen::Vector3d& toward,
                                             const Eigen::Vector3d& fallback);

}  // namespace rigcheck
