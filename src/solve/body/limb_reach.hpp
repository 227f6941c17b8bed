#pragma once

#include "rig/transform.hpp"

namespace rigcheck {

/// Holds the three joints of an arm or a leg, in world space and in metres.
struct LimbJoints {
  Eigen::Vector3d top;
  Eigen::Vector3d middle;
  Eigen::Vector3d end;

  [[nodiscard]] double length() const { return (middle - top).norm() + (end - middle).norm(); }
};

/// Each turn is in world space, from where the bone is now.
struct LimbTurns {
  Eigen::Quaterniond upper = Eigen::Quaterniond::Identity();
  Eigen::Quaterniond lower = Eigen::Quaterniond::Identity();
};

/// Bends a limb at its middle and swings it as a whole, so that its end comes as near to `goal` as it can (two-bone
/// IK). The middle keeps its direction. `hinge` is the unit axis about which a straight limb bends, by the right-hand
/// rule.
[[nodiscard]] LimbTurns reach_for(const LimbJoints& limb, const Eigen::Vector3d& hinge, const Eigen::Vector3d& goal);

}  // namespace rigcheck
