#pragma once

#include <optional>

#include "rig/rig.hpp"

namespace rigcheck {

/// The points of a seat are in world space, in metres.
struct SeatPoints {
  Eigen::Vector3d back;
  Eigen::Vector3d knee;
  Eigen::Vector3d foot;
};

[[nodiscard]] SeatPoints seat_points(const Seat& seat, const Affine& node_world);

/// Gives the angle in radians between the directions of the upper and the lower leg, which is 0 for a straight leg.
/// Gives nothing if two points coincide.
[[nodiscard]] std::optional<double> knee_bend(const SeatPoints& points);

/// A bend within this many radians of straight, or of folded, gives the seat no up direction.
inline constexpr double kColinearBend = to_radians(0.5);

/// A frame holds a seat's points and its unit directions, in world space and in metres.
struct SeatFrame {
  SeatPoints points;
  Eigen::Vector3d forward;    ///< This points from the back to the knee.
  Eigen::Vector3d lower_leg;  ///< This points from the knee to the foot.
  Eigen::Vector3d right;
  Eigen::Vector3d up;                 ///< This points out of the seat's surface.
  Eigen::Vector3d lower_leg_forward;  ///< This points out of the leg rest.
  Eigen::Vector3d spine;
};

/// Gives nothing if the seat's points are colinear.
[[nodiscard]] std::optional<SeatFrame> seat_frame(const Seat& seat, const Affine& node_world);

/// Each thickness is the distance in metres from a bone to the skin that touches the seat. The defaults suit an adult.
struct BodyThickness {
  double upper_leg = 0.07;
  double lower_leg = 0.05;
  double spine = 0.1;
  double foot = 0.08;  ///< The foot is measured from the ankle to the sole.

  bool operator==(const BodyThickness&) const = default;
};

/// The targets are where a body of a given thickness rests on a seat. They are in world space, in metres.
struct SeatTargets {
  Eigen::Vector3d hips;
  Eigen::Vector3d knee;
  Eigen::Vector3d foot;
};

[[nodiscard]] SeatTargets seat_targets(const SeatFrame& seat, const BodyThickness& body);

}  // namespace rigcheck
