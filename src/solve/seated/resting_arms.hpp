#pragma once

#include "solve/body/body_mover.hpp"
#include "solve/seats.hpp"

namespace rigcheck {

/// Lays the hands of a seated body on its thighs, palms down.
class RestingArms {
 public:
  /// `rig` and `body` have to outlive the arms. The body must have both legs, and both arms down to the elbows.
  /// `lap_height` is the distance in metres from a thigh's bone to the skin on top of it.
  RestingArms(const Rig& rig, const HumanoidRest& body, double lap_height);

  /// The mover's bones are the shoulders, the arms and the fingers, whose local transforms `rest` replaces.
  [[nodiscard]] const BodyMover& mover() const { return mover_; }

  /// Gives how far the wrist that is further from its thigh stays from it, in metres.
  double rest(const SeatFrame& seat, Pose& pose) const;

 private:
  double rest_arm(Side side, const SeatFrame& seat, Pose& pose) const;

  const HumanoidRest& body_;
  BodyMover mover_;
  double lap_height_;
};

}  // namespace rigcheck
