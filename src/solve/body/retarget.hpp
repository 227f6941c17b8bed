#pragma once

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Carries poses from one humanoid over to another, of any size, rest axes and optional bones.
class Retargeter {
 public:
  /// Both outlive it. `first` is the motion's first frame.
  Retargeter(const HumanoidRest& motion, const HumanoidRest& target, const Pose& first);

  /// The turn of each of the target's bones; one that the motion lacks follows its parent.
  [[nodiscard]] BoneTurns turns(const Pose& played) const;
  /// Where the target's hips are, in world space.
  [[nodiscard]] Eigen::Vector3d hips(const Pose& played) const;
  /// False if the hips of either are not above the ground at rest, so that their legs had to give the scale.
  [[nodiscard]] bool is_scaled_by_hips() const { return is_scaled_by_hips_; }

 private:
  const HumanoidRest& motion_;
  Eigen::Quaterniond facing_;  ///< From the motion's axes to the target's.
  BoneTurns from_t_pose_;      ///< Times a motion bone's world rotation, gives its turn from the T-pose.
  BoneTurns to_t_pose_;        ///< Of the target.
  double scale_ = 1;
  Eigen::Vector3d shift_ = Eigen::Vector3d::Zero();
  bool is_scaled_by_hips_ = true;
};

/// Whether the hips are high enough at rest for their height to tell the size of the body.
[[nodiscard]] bool stands_on_ground(const HumanoidRest& humanoid);

}  // namespace rigcheck
