#include "solve/body/humanoid_rest.hpp"

#include <algorithm>
#include <set>

#include "solve/geometry.hpp"

namespace rigcheck {

using Eigen::Quaterniond;
using Eigen::Vector3d;

Vector3d snapped_to_axis(const Vector3d& direction, double degrees) {
  Eigen::Index largest = 0;
  direction.cwiseAbs().maxCoeff(&largest);
  const Vector3d axis = Vector3d::Unit(largest) * (direction[largest] < 0 ? -1 : 1);
  return angle_between(direction, axis) <= to_radians(degrees) ? axis : direction;
}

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
    : HumanoidRest(rig, std::move(humanoid), rest_pose(rig), {}) {}

HumanoidRest::HumanoidRest(const Rig& rig, Humanoid humanoid, Pose rest, std::span<const Rider> riders,
                           const std::optional<Quaterniond>& axes)
    : humanoid_(std::move(humanoid)), rest_(std::move(rest)) {
  axes_ = axes ? *axes : humanoid_.is_declared() ? Quaterniond::Identity() : measured_axes();
  if (humanoid_.origin == Humanoid::Origin::vrm0) axes_ = Quaterniond(0, 0, 1, 0);
  for (const BoneInfo& info : all_bones()) parents_[info.bone] = humanoid_.parent_of(info.bone);
  find_links(rig, riders);
  for (NodeIndex index = 0; index < rig.nodes.size(); ++index) {
    for (const Property property : kProperties) {
      const PropertyValue value = value_of(rest_.local[index], property);
      if (value != value_of(rig.nodes[index].rest, property)) departures_.push_back({{index, property}, value});
    }
  }
}

void HumanoidRest::find_links(const Rig& rig, std::span<const Rider> riders) {
  std::vector<std::optional<Bone>> own(rig.nodes.size());
  for (const auto& [index, bone] : riders) own[index] = bone;
  for (const BoneInfo& info : all_bones()) {
    if (has(info.bone)) own[node(info.bone)] = info.bone;
  }
  std::vector<std::optional<Bone>> followed(rig.nodes.size());
  for (const NodeIndex index : rig.parents_first) {
    const auto above = rig.nodes[index].parent;
    const std::optional<Bone> carrier = above ? followed[*above] : std::nullopt;
    followed[index] = own[index] ? own[index] : carrier;
    if (!own[index]) continue;
    const Bone bone = *own[index];
    const std::optional<Bone> holder = node(bone) == index ? parents_[bone] : bone;
    const Affine parent = parent_world(rig, rest_, index);
    links_.push_back({index, bone, carrier, !holder || carrier != holder, parent, decompose(parent)});
  }
}

Quaterniond HumanoidRest::measured_axes() const {
  using enum Bone;
  const auto middle_of = [&](std::initializer_list<Bone> choices) -> Vector3d {
    for (const Bone bone : choices) {
      if (has(bone) && has(opposite(bone))) return (position(bone) + position(opposite(bone))) / 2;
    }
    return position(hips);
  };
  // A hunched character still stands along an axis, and a slight twist of the hips is not where it faces.
  const Vector3d up =
      snapped_to_axis(direction_between(middle_of({left_foot, left_lower_leg}), middle_of({head, left_upper_arm}))
                          .value_or(Vector3d::UnitY()));
  Vector3d left = Vector3d::Zero();
  for (const Bone bone : {left_upper_leg, left_upper_arm}) {
    if (has(bone) && has(opposite(bone))) left += position(bone) - position(opposite(bone));
  }
  const auto level = direction_between(up * up.dot(left), left);
  if (!level) return shortest_arc(Vector3d::UnitY(), up);
  return frame_along(up, snapped_to_axis(*level, 5));
}

std::optional<Vector3d> HumanoidRest::line(Bone from, Bone to) const {
  if (!has(from) || !has(to)) return std::nullopt;
  const auto direction = direction_between(position(from), position(to));
  return direction ? std::optional<Vector3d>(axes_.conjugate() * *direction) : std::nullopt;
}

double HumanoidRest::leg_length() const {
  using enum Bone;
  if (!humanoid_.has(left_upper_leg) || !humanoid_.has(left_lower_leg) || !humanoid_.has(left_foot)) return 0;
  return (position(left_lower_leg) - position(left_upper_leg)).norm() +
         (position(left_foot) - position(left_lower_leg)).norm();
}

double HumanoidRest::size() const {
  Eigen::AlignedBox3d box;
  for (const Link& link : links_) box.extend(position(link.bone));
  return box.diagonal().norm();
}

Vector3d HumanoidRest::joint(const BodyPose& body, Bone bone) const {
  Vector3d place = body.hips;
  for (; parents_[bone]; bone = *parents_[bone])
    place += body.turns[*parents_[bone]] * (position(bone) - position(*parents_[bone]));
  return place;
}

std::vector<NodeProperty> HumanoidRest::posed_properties(std::span<const Bone> turned) const {
  std::set<NodeProperty> targets;
  for (const Bone bone : turned) targets.insert({node(bone), Property::rotation});
  for (const Link& link : links_) {
    if (link.is_loose) targets.insert({{link.node, Property::translation}, {link.node, Property::rotation}});
  }
  for (const PoseOverride& departure : departures_) targets.insert(departure.target);
  return {targets.begin(), targets.end()};
}

void HumanoidRest::set_rotation(const Link& link, const BoneTurns& turns, Transform& local) const {
  const Quaterniond own = link.carrier ? turns[*link.carrier].conjugate() * turns[link.bone] : turns[link.bone];
  local.rotation = (turn_in(link.parent_parts, own) * rest_.local[link.node].rotation).normalized();
}

void HumanoidRest::set_turn(Bone bone, const BoneTurns& turns, std::span<Transform> locals) const {
  set_rotation(*std::ranges::find(links_, node(bone), &Link::node), turns, locals[node(bone)]);
}

void HumanoidRest::set_pose(const BodyPose& body, std::span<Transform> locals) const {
  for (const auto& [target, value] : departures_) set_value(locals[target.node], target.property, value);
  for (const Link& link : links_) {
    Transform& local = locals[link.node];
    set_rotation(link, body.turns, local);
    if (!link.is_loose) continue;
    Vector3d place =
        joint(body, link.bone) + body.turns[link.bone] * (rest_.world[link.node].translation() - position(link.bone));
    // The parent is known only at rest, so the carrier's move is taken back.
    if (link.carrier)
      place = position(*link.carrier) + body.turns[*link.carrier].conjugate() * (place - joint(body, *link.carrier));
    local.translation =
        offset_in(link.parent, place - link.parent.translation()).value_or(rest_.local[link.node].translation);
  }
}

bool stands_on_ground(const HumanoidRest& humanoid) {
  return humanoid.position(Bone::hips).dot(humanoid.up()) > std::max(0.1 * humanoid.leg_length(), 1e-6);
}

}  // namespace rigcheck
