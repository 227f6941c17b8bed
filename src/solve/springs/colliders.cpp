#include "solve/springs/colliders.hpp"

#include <algorithm>

#include "solve/geometry.hpp"

namespace rigcheck {

using Eigen::Vector3d;

PlacedCollider place_collider(const Collider& collider, const Affine& node_world) {
  PlacedCollider placed{node_world * collider.offset, Vector3d::Zero(), collider.radius,
                        collider.shape == Collider::Shape::plane, collider.keeps_inside};
  if (collider.shape == Collider::Shape::capsule) placed.axis = node_world * collider.tail - placed.start;
  // A normal goes by the inverse transpose, which keeps it square to a plane that is scaled unevenly.
  if (placed.is_plane) placed.axis = (node_world.linear().inverse().transpose() * collider.normal).normalized();
  if (!placed.axis.allFinite()) placed.axis.setZero();
  return placed;
}

Vector3d collider_push(const PlacedCollider& collider, const Vector3d& tail, double hit_radius) {
  Vector3d outward = tail - collider.start;
  if (collider.is_plane) {
    const double depth = hit_radius - outward.dot(collider.axis);
    return depth > 0 ? Vector3d(depth * collider.axis) : Vector3d::Zero();
  }
  outward -= nearest_fraction(collider.axis, outward) * collider.axis;
  const double distance = outward.norm();
  const double allowed = collider.radius + (collider.keeps_inside ? -hit_radius : hit_radius);
  const bool collides = collider.keeps_inside ? distance > allowed : distance < allowed;
  if (!collides) return Vector3d::Zero();
  if (distance > 0) return (allowed / distance - 1) * outward;
  // From the very middle, every way out that is square to the axis is as short as any other.
  return allowed * (collider.axis.squaredNorm() > 0 ? collider.axis.unitOrthogonal() : Vector3d::UnitZ());
}

Vector3d at_bone_length(const Vector3d& head, double length, const Vector3d& toward, const Vector3d& fallback) {
  const auto direction = direction_between(head, toward);
  return direction ? Vector3d(head + length * *direction) : fallback;
}

}  // namespace rigcheck
