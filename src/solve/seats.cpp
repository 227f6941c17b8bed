#include "solve/seats.hpp"

#include <cmath>

#include "solve/geometry.hpp"

namespace rigcheck {

SeatPoints seat_points(const Seat& seat, const Affine& node_world) {
  return {node_world * seat.back, node_world * seat.knee, node_world * seat.foot};
}

std::optional<double> knee_bend(const SeatPoints& points) {
  const auto upper = direction_between(points.back, points.knee);
  const auto lower = direction_between(points.knee, points.foot);
  if (!upper || !lower) return std::nullopt;
  // Points that were meant to coincide and were rounded to floats are this close, for the size of the seat.
  constexpr double kSameLengthRatio = 1e-6;
  const double ratio = (points.knee - points.back).norm() / (points.foot - points.knee).norm();
  if (ratio < kSameLengthRatio || ratio > 1 / kSameLengthRatio) return std::nullopt;
  return angle_between(*upper, *lower);
}

std::optional<SeatFrame> seat_frame(const Seat& seat, const Affine& node_world) {
  SeatFrame frame;
  frame.points = seat_points(seat, node_world);
  const auto bend = knee_bend(frame.points);
  if (!bend || *bend <= kColinearBend || *bend >= std::numbers::pi - kColinearBend) return std::nullopt;
  frame.forward = (frame.points.knee - frame.points.back).normalized();
  frame.lower_leg = (frame.points.foot - frame.points.knee).normalized();
  frame.right = frame.lower_leg.cross(frame.forward).normalized();
  frame.up = frame.right.cross(frame.forward);
  frame.lower_leg_forward = frame.right.cross(frame.lower_leg);
  frame.spine = std::cos(seat.angle) * frame.forward + std::sin(seat.angle) * frame.up;
  return frame;
}

SeatTargets seat_targets(const SeatFrame& seat, const BodyThickness& body) {
  const double bend = angle_between(seat.forward, seat.lower_leg);
  const double past_the_edge = (body.lower_leg - body.upper_leg * std::cos(bend)) / std::sin(bend);
  return {seat.points.back + body.upper_leg * seat.up + body.spine * seat.forward,
          seat.points.knee + body.upper_leg * seat.up + past_the_edge * seat.forward,
          seat.points.foot + body.lower_leg * seat.lower_leg_forward - body.foot * seat.lower_leg};
}

}  // namespace rigcheck
