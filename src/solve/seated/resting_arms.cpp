#include "solve/seated/resting_arms.hpp"

#include <algorithm>

#include "solve/body/limb_reach.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

/// The wrist lies this far along the thigh, if the arm is of a usual length.
constexpr double kUsualPlace = 0.5;
// An arm looks at ease if its wrist is between these shares of its length from the shoulder.
constexpr double kLeastReach = 0.7;
constexpr double kMostReach = 0.97;
/// A wrist is this share of the arm's length from the skin of the palm.
constexpr double kWristRadius = 0.05;

std::vector<Bone> arm_bones() {
  std::vector<Bone> bones;
  for (const BoneInfo& info : all_bones()) {
    if (info.bone >= Bone::left_shoulder) bones.push_back(info.bone);
  }
  return bones;
}

}  // namespace

RestingArms::RestingArms(const Rig& rig, const HumanoidRest& body, double lap_height)
    : body_(body),
      mover_(rig, body, arm_bones(),
             std::array{Bone::left_lower_leg, Bone::right_lower_leg, Bone::left_upper_leg, Bone::right_upper_leg}),
      lap_height_(lap_height) {}

double RestingArms::rest(const SeatFrame& seat, Pose& pose) const {
  mover_.reset(pose);
  const double left = rest_arm(Side::left, seat, pose);
  return std::max(left, rest_arm(Side::right, seat, pose));
}

double RestingArms::rest_arm(Side side, const SeatFrame& seat, Pose& pose) const {
  using enum Bone;
  const auto bone = [&](Bone left) { return on_side(left, side); };
  const auto at = [&](Bone left) { return mover_.position(bone(left), pose); };
  const double sign = side == Side::left ? 1 : -1;
  // An arm with no hand is taken to have its elbow in the middle.
  LimbJoints arm{at(left_upper_arm), at(left_lower_arm),
                 body_.has(bone(left_hand)) ? at(left_hand) : Vector3d(2 * at(left_lower_arm) - at(left_upper_arm))};
  const double length = arm.length();
  const Vector3d thigh = at(left_lower_leg) - at(left_upper_leg);
  if (!(length > 0) || !(thigh.norm() > 0)) return 0;
  const Vector3d lap_up = seat.right.cross(thigh).normalized();
  const Vector3d lap = at(left_upper_leg) + (lap_height_ + kWristRadius * length) * lap_up;

  // A short arm rests nearer to the hip, and a long one nearer to the knee.
  const double nearest = (arm.top - lap).dot(thigh) / thigh.squaredNorm();
  const double gap = (lap + nearest * thigh - arm.top).norm();
  const auto place_at = [&](double reach) {
    return nearest + std::sqrt(std::max(std::pow(reach * length, 2) - gap * gap, 0.0)) / thigh.norm();
  };
  const double place = std::clamp(std::clamp(kUsualPlace, place_at(kLeastReach), place_at(kMostReach)), 0.3, 0.85);
  const Vector3d wanted = lap + place * thigh;
  const Vector3d goal =
      arm.top + std::min((wanted - arm.top).norm(), kMostReach * length) * (wanted - arm.top).normalized();

  // The arm first points at the goal with its elbow to the back and a little out, and then bends to it.
  const Quaterniond trunk = mover_.turn_of(bone(left_upper_arm), pose) * body_.axes();
  const Vector3d front = trunk * Vector3d::UnitZ();
  const Vector3d elbow = trunk * Vector3d(0.6 * sign, -0.3, -1);
  const Quaterniond aim = frame_along((goal - arm.top).normalized(), elbow) *
                          frame_along((arm.end - arm.top).normalized(), -front).conjugate();
  const Vector3d hinge = aim * (arm.end - arm.top).cross(front).normalized();
  arm = {arm.top, arm.top + aim * (arm.middle - arm.top), arm.top + aim * (arm.end - arm.top)};
  const auto [upper, lower] = reach_for(arm, hinge, goal);
  mover_.turn(bone(left_upper_arm), upper * aim, pose);
  mover_.turn(bone(left_lower_arm), lower * upper.conjugate(), pose);

  // The forearm takes half of the twist that turns the palm down, so that neither joint wrings the skin.
  const Quaterniond flat = frame_along(lap_up, sign * thigh) * body_.axes().conjugate();
  const Vector3d forearm = (lower * (arm.end - arm.middle)).normalized();
  const Quaterniond left_to_do = flat * mover_.turn_of(bone(left_lower_arm), pose).conjugate();
  const double twist =
      2 * std::atan2(left_to_do.vec().dot(forearm) * (left_to_do.w() < 0 ? -1 : 1), std::abs(left_to_do.w()));
  mover_.turn(bone(left_lower_arm), Quaterniond(Eigen::AngleAxisd(twist / 2, forearm)), pose);
  if (body_.has(bone(left_hand)))
    mover_.turn(bone(left_hand), flat * mover_.turn_of(bone(left_hand), pose).conjugate(), pose);
  return (wanted - goal).norm();
}

}  // namespace rigcheck
