#pragma once

#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// Aim IK with an eye offset, spread over a chain.
struct LookChain {
  struct Joint {
    NodeIndex node = 0;
    Eigen::Vector3d up = Eigen::Vector3d::UnitY();  ///< In its own space, of any length.
  };

  std::vector<Joint> joints;                           ///< The head, then ancestors of it, nearest first.
  Eigen::Vector3d forward = Eigen::Vector3d::UnitZ();  ///< In the head's space, of any length.
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();    ///< Where the line of sight starts, in the head's space.
  double joint_weight = 0.5;                           ///< Of each joint but the last.
  double weight = 1;
};

/// Turns the chain toward a point in world space. Reads the world transforms of its joints, and updates none.
void look_at(const LookChain& chain, const Eigen::Vector3d& target, Pose& pose);

/// Radians from the line of sight to the target; π if that has no direction.
[[nodiscard]] double look_error(const LookChain& chain, const Eigen::Vector3d& target, const Pose& pose);

}  // namespace rigcheck
