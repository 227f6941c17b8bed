#pragma once

#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// A look chain aims a line of sight that starts at the eyes, and spreads the turn over several joints (aim IK).
struct LookChain {
  struct Joint {
    NodeIndex node = 0;
    Eigen::Vector3d up = Eigen::Vector3d::UnitY();  ///< The vector is in the joint's space, and of any length.
  };

  std::vector<Joint> joints;  ///< The head comes first, and then ancestors of it, nearest first.
  Eigen::Vector3d forward = Eigen::Vector3d::UnitZ();  ///< The vector is in the head's space, and of any length.
  Eigen::Vector3d offset = Eigen::Vector3d::Zero();    ///< The line of sight starts here, in the head's space.
  double joint_weight = 0.5;  ///< Each joint but the last takes this share of the turn that is left.
  double weight = 1;
  /// No joint turns by more than this many radians. With a limit, the chain also gives up on a target behind it.
  std::optional<double> limit = std::nullopt;
};

/// Turns the chain toward a point in world space. Reads the world transforms of its joints, and updates none.
void look_at(const LookChain& chain, const Eigen::Vector3d& target, Pose& pose);

/// Gives the angle in radians from the line of sight to the target, or π if either has no direction.
[[nodiscard]] double look_error(const LookChain& chain, const Eigen::Vector3d& target, const Pose& pose);

}  // namespace rigcheck
