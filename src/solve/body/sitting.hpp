#pragma once

#include "solve/body/body_mover.hpp"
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
  double hands_short = 0;      ///< Hands that should rest on the thighs are this far from them.
};

/// Gives the default thickness, scaled in proportion to the length of the humanoid's legs.
[[nodiscard]] BodyThickness thickness_for(const HumanoidRest& humanoid);

/// Seats a humanoid that has both legs.
class Sitter {
 public:
  /// `rig` and `humanoid` have to outlive the sitter.
  Sitter(const Rig& rig, const HumanoidRest& humanoid);

  /// The mover's bones are the hips and the legs, whose local transforms `sit` replaces.
  [[nodiscard]] const BodyMover& mover() const { return mover_; }

  /// Seats the body in `pose`. Only the world transforms of the mover's nodes are updated.
  SeatFit sit(const SeatFrame& seat, const BodyThickness& body, Pose& pose) const;

 private:
  const HumanoidRest& humanoid_;
  BodyMover mover_;
};

}  // namespace rigcheck
