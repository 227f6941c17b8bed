#include "solve/body/humanoid_rest.hpp"

#include <map>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

/// Snaps a unit vector to the nearest coordinate axis, if it is within `degrees` of that axis.
Vector3d snapped(const Vector3d& direction, double degrees) {
  Eigen::Index largest = 0;
  direction.cwiseAbs().maxCoeff(&largest);
  const Vector3d axis = Vector3d::Unit(largest) * (direction[largest] < 0 ? -1 : 1);
  return angle_between(direction, axis) <= to_radians(degrees) ? axis : direction;
}

}  // namespace

std::span<const LimbSegment> limb_segments() {
  static const std::vector<LimbSegment> kSegments = [] {
    using enum Bone;
    std::vector<LimbSegment> segments;
    for (const Side side : kSides) {
      const Vector3d out = Vector3d::UnitX() * (side == Side::left ? 1 : -1);
      for (const LimbSegment& left : {LimbSegment{left_upper_arm, left_lower_arm, out},
                                      {left_lower_arm, left_hand, out},
                                      {left_upper_leg, left_lower_leg, -Vector3d::UnitY()},
                                      {left_lower_leg, left_foot, -Vector3d::UnitY()}}) {
        segments.push_back({on_side(left.from, side), on_side(left.to, side), left.direction});
      }
    }
    return segments;
  }();
  return kSegments;
}

HumanoidRest::HumanoidRest(const Rig& rig, Humanoid humanoid)
    : humanoid_(std::move(humanoid)), rest_(rest_pose(rig)), above_hips_(parent_world(rig, rest_, node(Bone::hips))) {
  axes_ = humanoid_.is_declared() ? Quaterniond::Identity() : measured_axes();
  if (humanoid_.origin == Humanoid::Origin::vrm0) axes_ = Quaterniond(0, 0, 1, 0);
  std::map<NodeIndex, Bone> bone_at;
  for (const BoneInfo& info : all_bones()) {
    if (humanoid_.has(info.bone)) bone_at[node(info.bone)] = info.bone;
  }
  for (const auto& [index, bone] : bone_at) {
    std::optional<NodeIndex> above = rig.nodes[index].parent;
    while (above && !bone_at.contains(*above)) above = rig.nodes[*above].parent;
    if (above) carrier_[bone] = bone_at.at(*above);
    parent_parts_[bone] = decompose(parent_world(rig, rest_, index));
  }
}

Quaterniond HumanoidRest::measured_axes() const {
  using enum Bone;
  // A hunched character still stands along an axis, and a slight twist of the hips is not where it faces.
  Vector3d up = Vector3d::UnitY();
  if (humanoid_.has(head) && humanoid_.has(left_foot) && humanoid_.has(right_foot)) {
    up = snapped(direction_between((position(left_foot) + position(right_foot)) / 2, position(head)).value_or(up), 90);
  }
  Vector3d left = Vector3d::Zero();
  for (const Bone bone : {left_upper_leg, left_upper_arm}) {
    if (humanoid_.has(bone) && humanoid_.has(on_side(bone, Side::right)))
      left += position(bone) - position(on_side(bone, Side::right));
  }
  const auto level = direction_between(up * up.dot(left), left);
  if (!level) return shortest_arc(Vector3d::UnitY(), up);
  Eigen::Matrix3d axes;
  axes << snapped(*level, 5), up, snapped(*level, 5).cross(up);
  return Quaterniond(axes);
}

double HumanoidRest::leg_length() const {
  using enum Bone;
  if (!humanoid_.has(left_upper_leg) || !humanoid_.has(left_lower_leg) || !humanoid_.has(left_foot)) return 0;
  return (position(left_lower_leg) - position(left_upper_leg)).norm() +
         (position(left_foot) - position(left_lower_leg)).norm();
}

BoneTurns HumanoidRest::t_pose() const {
  BoneTurns turns(Quaterniond::Identity());
  if (humanoid_.is_declared()) return turns;
  PerBone<const LimbSegment*> segment_from;
  for (const LimbSegment& segment : limb_segments()) segment_from[segment.from] = &segment;
  for (const BoneInfo& info : all_bones()) {
    // Feet stand flat on the ground at rest, however the legs are spread.
    const bool is_foot = info.bone == Bone::left_foot || info.bone == Bone::right_foot;
    Quaterniond& turn = turns[info.bone];
    if (info.parent && !is_foot) turn = turns[*info.parent];
    const LimbSegment* segment = segment_from[info.bone];
    if (segment == nullptr || !humanoid_.has(segment->from) || !humanoid_.has(segment->to)) continue;
    if (const auto direction = direction_between(position(segment->from), position(segment->to))) {
      turn = shortest_arc(turn * *direction, axes_ * segment->direction) * turn;
    }
  }
  return turns;
}

void HumanoidRest::set_turn(Bone bone, const BoneTurns& turns, std::span<Transform> locals) const {
  const Quaterniond own = carrier_[bone] ? turns[*carrier_[bone]].conjugate() * turns[bone] : turns[bone];
  locals[node(bone)].rotation = (turn_in(parent_parts_[bone], own) * rest_.local[node(bone)].rotation).normalized();
}

void HumanoidRest::set_hips(const Vector3d& position, std::span<Transform> locals) const {
  const NodeIndex hips = node(Bone::hips);
  locals[hips].translation =
      offset_in(above_hips_, position - above_hips_.translation()).value_or(rest_.local[hips].translation);
}

}  // namespace rigcheck
