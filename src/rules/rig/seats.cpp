// These rules check that each seat's points give it a frame that is not upside down, and that its angle is plausible.
#include "solve/seats.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "rig/pose.hpp"
#include "rules/rig/seat_fit.hpp"
#include "rules/rule_sets.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

constexpr double kNearlyColinearBend = to_radians(5);
constexpr double kUpsideDown = to_radians(120);
/// This allowance lets π pass when it is written as 3.142.
constexpr double kAngleRounding = 1e-3;

void check_angle(RuleContext& context, const Seat& seat, const std::string& name) {
  if (seat.angle > 0 && seat.angle <= std::numbers::pi + kAngleRounding) return;
  Finding& finding = context.add(Code::SEAT_ANGLE_IMPLAUSIBLE, seat.pointer + "/angle",
                                 fmt::format("the backrest of {} is at {:g} radians ({:.4g}°) to the thighs", name,
                                             seat.angle, to_degrees(std::clamp(seat.angle, -1e300, 1e300))));
  if (seat.angle > 2 * std::numbers::pi && seat.angle <= 180) {
    finding.message = fmt::format("the backrest angle of {} is {:g}, which looks like degrees", name, seat.angle);
    finding.help = fmt::format("give the angle in radians: {:g}° is {:.4f}", seat.angle, to_radians(seat.angle));
    finding.amendment = {Amendment::Kind::replace, fmt::format("{:.7g}", to_radians(seat.angle)), Safety::unsafe};
  }
}

std::string shape_text(const SeatPoints& points) {
  if (const auto bend = knee_bend(points)) {
    return *bend < std::numbers::pi / 2
               ? fmt::format("the leg bends by only {:.1f}° at the knee", to_degrees(*bend))
               : fmt::format("the shin folds back to within {:.1f}° of the thigh", 180 - to_degrees(*bend));
  }
  const double thigh = (points.knee - points.back).norm();
  const double shin = (points.foot - points.knee).norm();
  if (thigh == shin) return "all three are in the same place";
  return thigh < shin ? "the back and the knee are in the same place" : "the knee and the foot are in the same place";
}

void report_colinear(RuleContext& context, const Seat& seat, const std::string& name, const SeatPoints& points) {
  Finding& finding =
      context
          .add(Code::SEAT_POINTS_COLINEAR, seat.pointer,
               fmt::format("the back, knee and foot points of {} are in one line, so it has no up direction", name))
          .with_detail(shape_text(points));
  if (seat_frame(seat, Affine::Identity())) {
    finding.help = "the points are sound, but a scale flattens them: correct the scale of this node or of one above it";
  }
}

/// Says whether the seat is upright.
bool check_upright(RuleContext& context, const Seat& seat, const std::string& name, const SeatFrame& frame) {
  const double tilt = angle_between(frame.up, Eigen::Vector3d::UnitY());
  if (tilt <= kUpsideDown) return true;
  Finding& finding = context.add(
      Code::SEAT_UPSIDE_DOWN, seat.pointer,
      fmt::format("{} is upside down: its up direction is {:.0f}° from the scene's", name, to_degrees(tilt)));
  const auto own = seat_frame(seat, Affine::Identity());
  if (own && angle_between(own->up, Eigen::Vector3d::UnitY()) <= kUpsideDown) {
    finding.help = "unless it is meant to hang, check the rotation and scale of this node and of those above it";
  }
  return false;
}

/// Gives the seat's frame, unless it has reported a fault in it.
std::optional<SeatFrame> check_shape(RuleContext& context, const Seat& seat, const std::string& name) {
  const Affine& world = context.rest().world[seat.node];
  const SeatPoints points = seat_points(seat, world);
  const auto frame = seat_frame(seat, world);
  if (!frame) {
    report_colinear(context, seat, name, points);
    return std::nullopt;
  }
  const double bend = angle_between(frame->forward, frame->lower_leg);
  if (std::min(bend, std::numbers::pi - bend) > kNearlyColinearBend)
    return check_upright(context, seat, name, *frame) ? frame : std::nullopt;
  context
      .add(Code::SEAT_POINTS_NEARLY_COLINEAR, seat.pointer,
           fmt::format("the back, knee and foot points of {} are nearly in one line", name))
      .with_detail(shape_text(points));
  return std::nullopt;
}

}  // namespace

void check_seats(RuleContext& context) {
  std::vector<FramedSeat> sound;
  for (const Seat& seat : context.rig().seats) {
    const std::string name = node_label(context.rig(), seat.node, "seat");
    const auto frame = context.rig().nodes[seat.node].placed ? check_shape(context, seat, name) : std::nullopt;
    if (frame) sound.push_back({&seat, *frame});
    check_angle(context, seat, name);
  }
  check_seat_fit(context, sound);
}

}  // namespace rigcheck
