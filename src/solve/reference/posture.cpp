#include "solve/reference/posture.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

// Real rigs that stand at rest stay under these angles, in degrees.
constexpr double kMostBend = 14;
constexpr double kMostSkew = 4;
constexpr double kMostKneeBend = 28;
constexpr double kMostElbowBend = 60;
constexpr double kMostArmLift = 20;
constexpr double kMostMismatch = 10;

}  // namespace

bool Posture::has_crooked_trunk() const {
  return trunk_bend > kMostBend || trunk_skew > kMostSkew;
}

bool Posture::is_lopsided() const {
  return trunk_skew > kMostSkew || mismatch > kMostMismatch;
}

std::string Posture::sign_of_pose() const {
  if (trunk_bend > kMostBend) return fmt::format("its trunk is bent by {:.0f}°", trunk_bend);
  if (knee_bend > kMostKneeBend) return fmt::format("a knee is bent by {:.0f}°", knee_bend);
  if (trunk_skew > kMostSkew) return fmt::format("its trunk is lopsided by {:.0f}°", trunk_skew);
  if (mismatch > kMostMismatch) return fmt::format("its left and right limbs differ by {:.0f}°", mismatch);
  if (elbow_bend > kMostElbowBend) return fmt::format("an elbow is bent by {:.0f}°", elbow_bend);
  return arm_lift > kMostArmLift ? fmt::format("an arm is raised {:.0f}° above level", arm_lift) : "";
}

Posture measure_posture(const HumanoidRest& body) {
  using enum Bone;
  const auto at = [&](Bone bone) -> Vector3d { return body.axes().conjugate() * body.position(bone); };
  const auto widen = [](double& degrees, double radians) {
    degrees = std::max(degrees, to_degrees(std::abs(radians)));
  };
  Posture posture;
  const auto hip_line = body.line(right_upper_leg, left_upper_leg);
  const auto shoulder_line = body.line(right_upper_arm, left_upper_arm);
  const Vector3d base = hip_line ? Vector3d((at(left_upper_leg) + at(right_upper_leg)) / 2) : at(hips);
  const Bone top = body.has(neck) ? neck : body.has(head) ? head : hips;
  const auto trunk = top == hips ? std::nullopt : direction_between(base, at(top));
  if (trunk) {
    widen(posture.trunk_bend, std::atan2(trunk->z(), trunk->y()));
    widen(posture.trunk_skew, std::asin(std::clamp(trunk->x(), -1.0, 1.0)));
  }
  if (hip_line && shoulder_line) widen(posture.trunk_skew, angle_between(*hip_line, *shoulder_line));
  for (const LimbSegment& segment : limb_segments()) {
    const auto own = body.line(segment.from, segment.to);
    const auto other = body.line(opposite(segment.from), opposite(segment.to));
    if (own && other) widen(posture.mismatch, angle_between(*own, other->cwiseProduct(Vector3d(-1, 1, 1))));
  }
  for (const Side side : kSides) {
    const auto thigh = body.line(on_side(left_upper_leg, side), on_side(left_lower_leg, side));
    const auto shin = body.line(on_side(left_lower_leg, side), on_side(left_foot, side));
    if (thigh && shin) widen(posture.knee_bend, angle_between(*thigh, *shin));
    posture.is_shapeless |= thigh && trunk && thigh->dot(*trunk) > -0.5;
    const auto upper_arm = body.line(on_side(left_upper_arm, side), on_side(left_lower_arm, side));
    const auto forearm = body.line(on_side(left_lower_arm, side), on_side(left_hand, side));
    if (upper_arm && forearm) widen(posture.elbow_bend, angle_between(*upper_arm, *forearm));
    if (upper_arm) widen(posture.arm_lift, std::asin(std::clamp(upper_arm->y(), 0.0, 1.0)));
  }
  return posture;
}

}  // namespace rigcheck
