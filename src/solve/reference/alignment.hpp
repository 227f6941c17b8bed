#pragma once

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

struct AlignmentOptions {
  bool straightens_trunk = false;  ///< Otherwise the back keeps its natural curve.
  /// In a frame of a clip, limbs and feet may be turned any way. The bend of a knee or an elbow then shows their twist.
  bool is_frame = false;
};

/// Gives the turns that bring a body to a T-pose along its own axes: trunk, limbs, hands and fingers.
[[nodiscard]] BoneTurns turns_to_t_pose(const Rig& rig, const HumanoidRest& body, const AlignmentOptions& options);

}  // namespace rigcheck
