#pragma once

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// The ground is the point of the floor on which a body stands.
struct Ground {
  Eigen::Vector3d point = Eigen::Vector3d::Zero();  ///< The point is under the hips, in world space.
  /// If the floor passes through the origin of the world or of a node above the body, this is that origin. Otherwise
  /// the height of the floor is an estimate from the feet.
  std::optional<Eigen::Vector3d> origin;
};

[[nodiscard]] Ground find_ground(const Rig& rig, const HumanoidRest& body);

}  // namespace rigcheck
