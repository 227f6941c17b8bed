#pragma once

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Carries poses from one humanoid over to another, of any size, rest axes and optional bones.
class Retargeter {
 public:
  /// `motion` has to outlive the retargeter. `first` is the motion's first frame.
  Retargeter(const HumanoidRest& motion, const HumanoidRest& target, const Pose& first);

  /// Gives the turn of each of the target's bones. A bone that the motion lacks follows its parent.
  [[nodiscard]] BoneTurns turns(const Pose& played) const;
  /// Gives the position of the target's hips, in world space.
  [[nodiscard]] Eigen::Vector3d hips(const Pose& played) const;
  /// Gives false if the hips of either humanoid are not above the ground at rest, so that the legs had to give the
  /// scale.
  [[nodiscard]] bool is_scaled_by_hips() const { return is_scaled_by_hips_; }

 private:
  const HumanoidRest& motion_;
  Eigen::Quaterniond facing_;  ///< This turns the motion's axes onto the target's.
  BoneTurns from_t_pose_;      ///< A motion bone's world rotation times this is its turn from the T-pose.
  BoneTurns to_t_pose_;        ///< These turns bring the target from rest to a T-pose.
  double scale_ = 1;
  Eigen::Vector3d shift_ = Eigen::Vector3d::Zero();
  bool is_scaled_by_hips_ = true;
};

/// Says whether the hips are high enough at rest for their height to tell the size of the body.
[[nodiscard]] bool stands_on_ground(const HumanoidRest& humanoid);

}  // namespace rigcheck
