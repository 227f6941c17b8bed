#include "solve/reference/reference.hpp"

#include <algorithm>

#include "solve/geometry.hpp"
#include "solve/playback.hpp"
#include "solve/reference/alignment.hpp"
#include "solve/reference/posture.hpp"
#include "solve/reference/riders.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;
using Source = StandingPose::Source;

/// Says whether the joints at rest move the skin as one piece, give or take a little.
bool rests_as_bound(const HumanoidRest& rest, const BindPose& bind) {
  constexpr double kMostRadians = to_radians(0.5);
  const double most_metres = 0.02 * rest.size();
  std::optional<Affine> whole;
  for (const HumanoidRest::Link& link : rest.links()) {
    if (!bind.joints[link.node]) continue;
    const Affine& world = rest.pose().world[link.node];
    if (!whole) whole = world * bind.joints[link.node]->inverse();
    const Affine bound = *whole * *bind.joints[link.node];
    if (decompose(bound).rotation.angularDistance(decompose(world).rotation) > kMostRadians) return false;
    // A bone that was only made longer shapes the character, and is no pose.
    if (link.is_loose && (bound.translation() - world.translation()).norm() > most_metres) return false;
  }
  return true;
}

/// Places the bind pose upright, and on the floor that the rig stands on at rest.
Affine standing_placement(const Rig& rig, const HumanoidRest& rest, const BindPose& bind) {
  const auto placed = [&](const Affine& placement) {
    return HumanoidRest(rig, rest.bones(), pose_as_bound(rig, bind, placement, std::vector(rig.nodes.size(), true)),
                        {});
  };
  const auto upright =
      std::ranges::find_if(bind.placements, [&](const Affine& placement) { return placed(placement).up().y() > 0.5; });
  Affine placement = upright == bind.placements.end() ? bind.placements.front() : *upright;
  // A rig that lies down both as bound and at rest lives in a world with another up.
  if (const Vector3d up = placed(placement).up(); up.y() < 0.5 && up.dot(rest.up()) < 0.5)
    placement.prerotate(shortest_arc(up, Vector3d::UnitY()));
  const HumanoidRest body = placed(placement);
  const Ground ground = find_ground(rig, body);
  if (!ground.origin && body.up().dot(rest.up()) > 0.5)
    placement.pretranslate(find_ground(rig, rest).point - ground.point);
  return placement;
}

Pose standing_as_bound(const Rig& rig, const HumanoidRest& rest, const BindPose& bind,
                       const std::vector<bool>& carries_weight) {
  const Affine placement = standing_placement(rig, rest, bind);
  std::vector<bool> is_moved(rig.nodes.size(), true);
  const HumanoidRest whole(rig, rest.bones(), pose_as_bound(rig, bind, placement, is_moved), {});
  // Roots and controls stay as they are stored, so that a bake has no need to key them.
  std::vector<NodeIndex> posed;
  for (const HumanoidRest::Link& link : whole.links()) posed.push_back(link.node);
  for (const Rider& rider : find_riders(rig, whole, carries_weight)) posed.push_back(rider.node);
  is_moved.assign(rig.nodes.size(), false);
  for (const NodeIndex node : with_descendants(rig, posed)) is_moved[node] = true;
  return pose_as_bound(rig, bind, placement, is_moved);
}

StandingPose standing_capture(const Rig& rig, const Humanoid& humanoid) {
  Pose first = clip_pose(rig, rig.clips().front(), 0);
  // Position channels replace the offsets, so it is they that give the bones their lengths.
  Pose unturned = first;
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node)
    unturned.local[node].rotation = rig.nodes[node].rest.rotation;
  update_world(rig, unturned);
  if (measure_posture(HumanoidRest(rig, humanoid, unturned, {})).is_shapeless)
    return {Source::first_frame, std::move(first)};
  return {Source::rest, std::move(unturned)};
}

/// In a frame, the body may lean and face any way, and the nearest axes are the best guess at how it stands.
Quaterniond axes_of_frame(const HumanoidRest& body, const Vector3d& up) {
  const Quaterniond upright = shortest_arc(body.up(), up) * body.axes();
  return frame_along(up, snapped_to_axis(upright * Vector3d::UnitX()));
}

/// Gives the place of the hips at which the lower ankle is as high after the turns as before.
Vector3d hips_over_ankles(const HumanoidRest& body, const BoneTurns& turns) {
  const BodyPose turned{turns, body.position(Bone::hips)};
  if (!body.has(Bone::left_foot) || !body.has(Bone::right_foot)) return turned.hips;
  const Vector3d up = body.up();
  const double before = std::min(body.position(Bone::left_foot).dot(up), body.position(Bone::right_foot).dot(up));
  const double after =
      std::min(body.joint(turned, Bone::left_foot).dot(up), body.joint(turned, Bone::right_foot).dot(up));
  return turned.hips + (before - after) * up;
}

}  // namespace

StandingPose own_standing_pose(const Rig& rig, const Humanoid& humanoid, const std::optional<BindPose>& bind,
                               const std::vector<bool>& carries_weight) {
  if (rig.is_capture) return standing_capture(rig, humanoid);
  const HumanoidRest rest(rig, humanoid);
  const auto is_bound = [&](const HumanoidRest::Link& link) { return bind->joints[link.node].has_value(); };
  if (!bind || 2 * std::ranges::count_if(rest.links(), is_bound) < std::ssize(rest.links()))
    return {Source::rest, rest.pose()};
  if (rests_as_bound(rest, *bind)) return {Source::bound_rest, rest.pose()};
  return {Source::bind, standing_as_bound(rig, rest, *bind, carries_weight)};
}

StandingPose Reference::shared_as(Pose pose) const {
  BoneTurns turns;
  for (const BoneInfo& info : all_bones())
    turns[info.bone] = body.axes().conjugate() * alignment[info.bone] * body.axes();
  return {Source::avatar, std::move(pose), turns};
}

Reference make_reference(const Rig& rig, const Humanoid& humanoid, StandingPose standing,
                         const std::vector<bool>& carries_weight, bool is_motion) {
  HumanoidRest found(rig, humanoid, standing.pose, {});
  if (standing.source == Source::declared) {
    Ground ground = find_ground(rig, found);
    return {std::move(standing), BoneTurns(Quaterniond::Identity()), std::move(found), std::move(ground), ""};
  }
  const Posture posture = measure_posture(found);
  const bool is_as_modelled =
      standing.source == Source::bind || standing.source == Source::bound_rest || standing.source == Source::avatar;
  const std::string sign = is_as_modelled && !posture.is_lopsided() ? "" : posture.sign_of_pose();
  const bool is_frame = !sign.empty() || standing.source == Source::first_frame;
  const bool may_lie = is_motion && is_frame && !(rig.is_capture && standing.source == Source::rest);
  const std::vector<Rider> riders = find_riders(rig, found, carries_weight);
  found = HumanoidRest(
      rig, humanoid, standing.pose, riders,
      is_frame && !is_as_modelled ? axes_of_frame(found, may_lie ? Vector3d::UnitY() : found.up()) : found.axes());

  const bool straightens_trunk = !standing.shared_alignment && measure_posture(found).has_crooked_trunk();
  BodyPose aligned{turns_to_t_pose(rig, found, {straightens_trunk, is_frame})};
  if (const auto& shared = standing.shared_alignment) {
    for (const BoneInfo& info : all_bones())
      aligned.turns[info.bone] = found.axes() * (*shared)[info.bone] * found.axes().conjugate();
  }
  aligned.hips = hips_over_ankles(found, aligned.turns);
  if (const Ground ground = find_ground(rig, found);
      is_frame && ground.origin && (*ground.origin - ground.point).norm() < found.size() / 4)
    aligned.hips += *ground.origin - ground.point;
  // A capture's frames say where it faces, so its reference is simply stood along the world's axes.
  const Quaterniond stand_up = rig.is_capture ? found.axes().conjugate() : Quaterniond::Identity();
  for (const BoneInfo& info : all_bones()) aligned.turns[info.bone] = stand_up * aligned.turns[info.bone];

  Pose pose = standing.pose;
  found.set_pose(aligned, pose.local);
  update_world(rig, pose);
  HumanoidRest body(rig, humanoid, std::move(pose), riders, stand_up * found.axes());
  Ground ground = find_ground(rig, body);
  return {std::move(standing), aligned.turns, std::move(body), std::move(ground), sign, straightens_trunk};
}

}  // namespace rigcheck
