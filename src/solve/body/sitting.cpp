#include "solve/body/sitting.hpp"

#include <algorithm>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

constexpr std::array kSeatedBones{Bone::hips,      Bone::left_upper_leg,  Bone::left_lower_leg,  Bone::left_foot,
                                  Bone::left_toes, Bone::right_upper_leg, Bone::right_lower_leg, Bone::right_foot,
                                  Bone::right_toes};

LegPlacement with_feet_on_target(const SeatFrame& seat, const SeatTargets& targets, const Vector3d& knee,
                                 double thigh) {
  const Vector3d to_knee = knee - targets.hips;
  const double height = to_knee.dot(seat.up);
  const double along = to_knee.dot(seat.forward);
  if (std::abs(height) > thigh) return {knee - thigh * to_knee.normalized(), knee, targets.foot};
  const double slide = along - std::copysign(std::sqrt(thigh * thigh - height * height), along);
  return {targets.hips + slide * seat.forward, knee, targets.foot};
}

LegPlacement with_two_bone_ik(const SeatFrame& seat, const SeatTargets& targets, double thigh, double shin) {
  const Vector3d line = direction_between(targets.hips, targets.foot).value_or(seat.forward);
  const double distance = (targets.foot - targets.hips).norm();
  const double along =
      distance > 0 ? std::clamp((distance * distance + thigh * thigh - shin * shin) / (2 * distance), -thigh, thigh)
                   : 0;
  const Vector3d knee = targets.hips + along * line + std::sqrt(thigh * thigh - along * along) * seat.right.cross(line);
  return {targets.hips, knee, knee + shin * direction_between(knee, targets.foot).value_or(seat.lower_leg)};
}

}  // namespace

LegPlacement place_leg(const SeatFrame& seat, const SeatTargets& targets, double thigh, double shin) {
  const bool has_long_thigh = thigh > (targets.knee - targets.hips).dot(seat.forward);
  const bool has_long_shin = shin > (targets.foot - targets.knee).dot(seat.lower_leg);
  if (!has_long_thigh && !has_long_shin)
    return {targets.knee - thigh * seat.forward, targets.knee, targets.knee + shin * seat.lower_leg};
  if (const Vector3d knee = targets.hips + thigh * seat.forward;
      has_long_thigh && (targets.foot - knee).norm() > shin) {
    return {targets.hips, knee, knee + shin * (targets.foot - knee).normalized()};
  }
  if (const Vector3d knee = targets.foot - shin * seat.lower_leg;
      has_long_shin && (targets.hips - knee).norm() > thigh) {
    return with_feet_on_target(seat, targets, knee, thigh);
  }
  return with_two_bone_ik(seat, targets, thigh, shin);
}

BodyThickness thickness_for(const HumanoidRest& humanoid) {
  constexpr double kAdultLeg = 0.85;
  const double scale = humanoid.leg_length() / kAdultLeg;
  const BodyThickness adult;
  return {scale * adult.upper_leg, scale * adult.lower_leg, scale * adult.spine, scale * adult.foot};
}

Sitter::Sitter(const Rig& rig, const HumanoidRest& humanoid)
    : humanoid_(humanoid), mover_(rig, humanoid, kSeatedBones) {}

SeatFit Sitter::sit(const SeatFrame& seat, const BodyThickness& body, Pose& pose) const {
  using enum Bone;
  const auto at = [&](Bone bone, Side side) { return mover_.position(on_side(bone, side), pose); };
  const auto stand = [&](Bone bone, const Vector3d& up) {
    mover_.turn(bone,
                frame_along(up, -seat.right) * humanoid_.axes().conjugate() * mover_.turn_of(bone, pose).conjugate(),
                pose);
  };
  const auto length = [&](Bone from, Bone to) {
    return ((at(to, Side::left) - at(from, Side::left)).norm() + (at(to, Side::right) - at(from, Side::right)).norm()) /
           2;
  };
  mover_.reset(pose);
  stand(hips, seat.spine);

  const SeatTargets targets = seat_targets(seat, body);
  const LegPlacement leg =
      place_leg(seat, targets, length(left_upper_leg, left_lower_leg), length(left_lower_leg, left_foot));
  const Vector3d thigh = direction_between(leg.hip, leg.knee).value_or(seat.forward);
  const Vector3d shin = direction_between(leg.knee, leg.foot).value_or(seat.lower_leg);
  for (const Side side : kSides) {
    for (const auto& [from, to, wanted] :
         {std::tuple{left_upper_leg, left_lower_leg, thigh}, {left_lower_leg, left_foot, shin}}) {
      const Vector3d now = direction_between(at(from, side), at(to, side)).value_or(wanted);
      mover_.turn(on_side(from, side), frame_along(wanted, seat.right) * frame_along(now, seat.right).conjugate(),
                  pose);
    }
    stand(on_side(left_foot, side), -shin);
  }
  mover_.shift(leg.hip - (at(left_upper_leg, Side::left) + at(left_upper_leg, Side::right)) / 2, pose);

  const auto beyond = [](double metres) { return metres > 1e-9 ? metres : 0; };
  return {beyond((leg.hip - targets.hips).dot(seat.forward)), beyond((leg.foot - targets.foot).norm()),
          beyond((leg.knee - targets.knee).dot(seat.up)), beyond((leg.knee - targets.knee).dot(seat.forward))};
}

}  // namespace rigcheck
