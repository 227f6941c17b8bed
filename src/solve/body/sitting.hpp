#pragma once

#include "solve/body/humanoid_rest.hpp"
#include "solve/seats.hpp"

namespace rigcheck {

/// The points midway between the left and the right hip joint, knee and ankle. World space, metres.
struct LegPlacement {
  Eigen::Vector3d hip;
  Eigen::Vector3d knee;
  Eigen::Vector3d foot;
};

/// Where a leg of these lengths lies on a seat. It keeps them, and moves continuously with them.
[[nodiscard]] LegPlacement place_leg(const SeatFrame& seat, const SeatTargets& targets, double thigh, double shin);

/// How a body fits a seat, in metres; all are 0 for a body of the size that it was made for.
struct SeatFit {
  double hips_slid = 0;        ///< Forward from their target.
  double feet_hanging = 0;     ///< Short of their target.
  double knees_raised = 0;     ///< Above their target.
  double knees_past_edge = 0;  ///< Forward of their target.
};

/// The default thickness, in proportion to the length of the humanoid's legs.
[[nodiscard]] BodyThickness thickness_for(const HumanoidRest& humanoid);

/// Seats a humanoid that has both legs.
class Sitter {
 public:
  /// Both outlive it.
  Sitter(const Rig& rig, const HumanoidRest& humanoid);

  /// The hips and every node from there to the toes, parents first. `sit` replaces their local transforms.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }

  /// The world transform of the hips' parent must be up to date. Updates only those of `nodes`.
  SeatFit sit(const SeatFrame& seat, const BodyThickness& body, Pose& pose) const;

 private:
  void turn(Bone bone, const Eigen::Quaterniond& by, Pose& pose) const;
  void update(Pose& pose) const;

  const Rig& rig_;
  const HumanoidRest& humanoid_;
  std::vector<NodeIndex> nodes_;
};

}  // namespace rigcheck
