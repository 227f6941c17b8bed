#include "solve/reference/riders.hpp"

#include <algorithm>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

/// A joint further from every bone than this share of the body's size belongs to something else, such as a prop.
constexpr double kNear = 0.12;
/// A joint lies along a limb if it is nearer to the bone than this share of the bone's length.
constexpr double kAlong = 0.08;
/// Two joints are in one place if they are nearer than this share of the body's size.
constexpr double kSamePlace = 0.002;

struct Nearness {
  double distance;
  double fraction;  ///< The nearest point lies this far along the bone, from 0 to 1.
};

Nearness nearness(const HumanoidRest& body, Bone bone, const Vector3d& point) {
  const Vector3d start = body.position(bone);
  const Vector3d line = body.position(end_of(body.bones(), bone).value_or(bone)) - start;
  const double fraction = nearest_fraction(line, point - start);
  return {(start + fraction * line - point).norm(), fraction};
}

/// Gives the bone of a limb that a point lies along, or the hand or the foot whose joint it is at. A point at a joint
/// belongs to either bone there, and so stays with the one that it `follows`.
std::optional<Bone> limb_along(const HumanoidRest& body, const Vector3d& point, std::optional<Bone> follows) {
  for (const LimbSegment& segment : limb_segments()) {
    if (!body.has(segment.from) || !body.has(segment.to)) continue;
    const auto [distance, fraction] = nearness(body, segment.from, point);
    if (distance < kAlong * (body.position(segment.to) - body.position(segment.from)).norm())
      return fraction < 1 - kAlong || follows == segment.from ? segment.from : segment.to;
  }
  return std::nullopt;
}

/// A joint at the start of a bone is as near to the end of the one before, and belongs to the later.
std::optional<Bone> nearest_bone(const HumanoidRest& body, const Vector3d& point) {
  const double size = body.size();
  std::optional<Bone> nearest;
  double least = kNear * size;
  for (const BoneInfo& info : all_bones()) {
    if (!body.has(info.bone)) continue;
    const auto [distance, fraction] = nearness(body, info.bone, point);
    // The head has no bone that says how large it is.
    const double share = info.bone == Bone::head && (point - body.position(Bone::head)).dot(body.up()) > 0 ? 0.25 : 1;
    if (const double score = share * distance + 0.01 * size * fraction; score < least)
      std::tie(nearest, least) = std::pair(info.bone, score);
  }
  return nearest;
}

/// Gives the last bone whose joint is at a point.
std::optional<Bone> bone_at(const HumanoidRest& body, const Vector3d& point, double size) {
  std::optional<Bone> found;
  for (const BoneInfo& info : all_bones()) {
    if (body.has(info.bone) && (body.position(info.bone) - point).norm() < kSamePlace * size) found = info.bone;
  }
  return found;
}

/// Control rigs have a control in the place of each bone, and hang joints such as those of the face on it. Gives the
/// bone of each node that is a link, or is the nearest such control above a joint that hangs on no link.
std::vector<std::optional<Bone>> bones_with_controls(const Rig& rig, const HumanoidRest& body,
                                                     const std::vector<bool>& is_skin, const Hierarchy& hierarchy) {
  std::vector<std::optional<Bone>> own(rig.nodes.size());
  for (const HumanoidRest::Link& link : body.links()) own[link.node] = link.bone;
  std::vector<bool> is_carried(rig.nodes.size());
  std::vector<std::optional<Rider>> controls(rig.nodes.size());
  const double size = body.size();
  for (const NodeIndex node : rig.parents_first) {
    const auto parent = rig.nodes[node].parent;
    is_carried[node] = own[node] || (parent && is_carried[*parent]);
    if (is_carried[node] || !parent || hierarchy.is_ancestor(node, body.node(Bone::hips))) continue;
    controls[node] = controls[*parent];
    if (is_skin[node]) {
      if (controls[node]) own[controls[node]->node] = controls[node]->bone;
      is_carried[node] = true;
    } else if (const auto bone = bone_at(body, body.pose().world[node].translation(), size)) {
      controls[node] = {node, *bone};
    }
  }
  return own;
}

/// Says for each node whether it carries weight in a skin that a bone is a joint of, and no constraint drives it.
std::vector<bool> joints_of_body(const Rig& rig, const HumanoidRest& body, const std::vector<bool>& carries_weight) {
  std::vector<bool> is_bone(rig.nodes.size());
  for (const HumanoidRest::Link& link : body.links()) is_bone[link.node] = true;
  std::vector<bool> is_of_body(rig.nodes.size());
  for (const Skin& skin : rig.skins) {
    if (std::ranges::none_of(skin.joints, [&](NodeIndex joint) { return is_bone[joint]; })) continue;
    for (const NodeIndex joint : skin.joints) is_of_body[joint] = carries_weight[joint];
  }
  for (const Constraint& constraint : rig.constraints) is_of_body[constraint.destination] = false;
  return is_of_body;
}

}  // namespace

std::vector<Rider> find_riders(const Rig& rig, const HumanoidRest& body, const std::vector<bool>& carries_weight) {
  const Hierarchy hierarchy(rig);
  const std::vector<bool> is_of_body = joints_of_body(rig, body, carries_weight);
  std::vector<std::optional<Bone>> followed = bones_with_controls(rig, body, is_of_body, hierarchy);
  const double size = body.size();
  std::vector<Rider> riders;
  for (const NodeIndex node : rig.parents_first) {
    if (followed[node] && body.node(*followed[node]) != node) riders.push_back({node, *followed[node]});
    if (followed[node]) continue;
    if (const auto parent = rig.nodes[node].parent) followed[node] = followed[*parent];
    if (!is_of_body[node]) continue;
    const Vector3d point = body.pose().world[node].translation();
    std::optional<Bone> bone = limb_along(body, point, followed[node]);
    // Control rigs also put the joint that moves the skin beside the bone, in its very place.
    if (!bone && followed[node] && (point - body.position(*followed[node])).norm() > kSamePlace * size)
      bone = bone_at(body, point, size);
    if (bone && followed[node] &&
        (hierarchy.is_ancestor(body.node(*bone), node) || hierarchy.is_ancestor(node, body.node(*bone))))
      continue;
    if (!followed[node] && !bone) {
      bone = nearest_bone(body, point);
      // A root on the floor, or the joint on which Blender leaves unweighted vertices, is near the feet by accident.
      const bool is_root = hierarchy.is_ancestor(node, body.node(Bone::hips)) || rig.nodes[node].name == "neutral_bone";
      if (bone && is_root && side_of(*bone)) bone.reset();
    }
    if (!bone || bone == followed[node]) continue;
    riders.push_back({node, *bone});
    followed[node] = bone;
  }
  return riders;
}

}  // namespace rigcheck
