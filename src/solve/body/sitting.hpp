#pragma once

#include "solve/body/humanoid_rest.hpp"
#include "solve/seats.hpp"

namespace rigcheck {

/// Each point lies midway between the left and the right hip joint, knee or ankle, in world space and in metres.
struct LegPlacement {
  Eigen::Vector3d hip;
  Eigen::Vector3d knee;
  Eigen::Vector3d foot;
};

/// Says where a leg of these lengths lies on a seat. The result keeps the lengths, and moves continuously with them.
[[nodiscard]] LegPlacement place_leg(const SeatFrame& seat, const SeatTargets& targets, double thigh, double shin);

/// A fit says how far a body misses a seat's targets, in metres. All are 0 for a body that the seat was made for.
struct SeatFit {
  double hips_slid = 0;        ///< The hips are this far forward of their target.
  double feet_hanging = 0;     ///< The feet are this far short of their target.
  double knees_raised = 0;     ///< The knees are this far above their target.
  double knees_past_edge = 0;  ///< The knees are this far forward of their target.
};

/// Gives the default thickness, scaled in proportion to the length of the humanoid's legs.
[[nodiscard]] BodyThickness thickness_for(const HumanoidRest& humanoid);

/// Seats a humanoid that has both legs.
class Sitter {
 public:
  /// `rig` and `humanoid` have to outlive the sitter.
  Sitter(const Rig& rig, const HumanoidRest& humanoid);

  /// Lists the hips and every node from there to the toes, parents first. `sit` replaces their local transforms.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }

  /// Seats the body in `pose`, where the world transform of the hips' parent must be up to date. Only the world
  /// transforms of `nodes()` are updated.
  SeatFit sit(const SeatFrame& seat, const BodyThickness& body, Pose& pose) const;

 private:
  void turn(Bone bone, const Eigen::Quaterniond& by, Pose& pose) const;
  void update(Pose& pose) const;

  const Rig& rig_;
  const HumanoidRest& humanoid_;
  std::vector<NodeIndex> nodes_;
};

}  // namespace rigcheck
