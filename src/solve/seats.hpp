#pragma once

#include <optional>

#include "rig/rig.hpp"

namespace rigcheck {

/// The points of a seat. World space, metres.
struct SeatPoints {
  Eigen::Vector3d back;
  Eigen::Vector3d knee;
  Eigen::Vector3d foot;
};

[[nodiscard]] SeatPoints seat_points(const Seat& seat, const Affine& node_world);

/// Radians between the upper and the lower leg's directions: 0 for a straight leg. Nothing if two points coincide.
[[nodiscard]] std::optional<double> knee_bend(const SeatPoints& points);

/// A bend within this of straight, or of folded, gives the seat no up direction.
inline constexpr double kColinearBend = to_radians(0.5);

/// A seat's points and its unit directions. World space, metres.
struct SeatFrame {
  SeatPoints points;
  Eigen::Vector3d forward;    ///< From the back to the knee.
  Eigen::Vector3d lower_leg;  ///< From the knee to the foot.
  Eigen::Vector3d right;
  Eigen::Vector3d up;                 ///< Out of the seat's surface.
  Eigen::Vector3d lower_leg_forward;  ///< Out of the leg rest.
  Eigen::Vector3d spine;
};

/// Nothing if the points are colinear.
[[nodiscard]] std::optional<SeatFrame> seat_frame(const Seat& seat, const Affine& node_world);

/// From each bone to the skin that touches the seat, in metres. The defaults suit an adult.
struct BodyThickness {
  double upper_leg = 0.07;
  double lower_leg = 0.05;
  double spine = 0.1;
  double foot = 0.08;  ///< From the ankle to the sole.

  bool operator==(const BodyThickness&) const = default;
};

/// Where a body of the given thickness rests on a seat. World space, metres.
struct SeatTargets {
  Eigen::Vector3d hips;
  Eigen::Vector3d knee;
  Eigen::Vector3d foot;
};

[[nodiscard]] SeatTargets seat_targets(const SeatFrame& seat, const BodyThickness& body);

}  // namespace rigcheck
