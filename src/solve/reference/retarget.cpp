#include "solve/reference/retarget.hpp"

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

double hip_height(const Reference& reference) {
  return (reference.body.position(Bone::hips) - reference.ground.point).norm();
}

/// VRM runtimes scale the position of the hips from the origin, whether or not the hips are straight above it.
bool stands_on_origin(const Reference& reference) {
  const auto& [point, origin] = reference.ground;
  return reference.body.bones().is_declared() && origin && origin->isZero(0) &&
         point.norm() < hip_height(reference) / 2;
}

double scale_between(const Reference& motion, const Reference& target) {
  constexpr double kLeast = 1e-6;
  if (hip_height(motion) > kLeast && hip_height(target) > kLeast) return hip_height(target) / hip_height(motion);
  return motion.body.size() > kLeast && target.body.size() > kLeast ? target.body.size() / motion.body.size() : 1;
}

}  // namespace

Retargeter::Retargeter(const Rig& rig, const Reference& motion, const Footing& footing, const Reference& target)
    : motion_(motion),
      target_(target),
      facing_(target.body.axes() * (footing.heading * motion.body.axes()).conjugate()),
      from_(footing.ground),
      to_(target.ground.point),
      hips_(motion.body.node(Bone::hips)),
      scale_(scale_between(motion, target)) {
  if (stands_on_origin(motion) && stands_on_origin(target)) from_ = to_ = Vector3d::Zero();
  const HumanoidRest& body = motion.body;
  const Quaterniond from_target = body.axes() * target.body.axes().conjugate();
  const Hierarchy hierarchy(rig);
  for (const BoneInfo& info : all_bones()) {
    if (!body.has(info.bone)) continue;
    NodeIndex node = body.node(info.bone);
    // In a skeleton that hangs from the head, each part of the trunk is turned by the joint at its upper end.
    if (const auto parent = rig.nodes[node].parent;
        parent && rig.nodes[*parent].parent && info.bone <= Bone::head && hierarchy.is_ancestor(node, hips_))
      node = *parent;
    const Quaterniond in_t_pose = motion.alignment[info.bone] * decompose(motion.standing.pose.world[node]).rotation;
    Source& source = sources_.emplace_back(
        Source{info.bone, node, in_t_pose.conjugate() * from_target, std::nullopt, Vector3d::Zero()});
    for (const LimbSegment& segment : limb_segments()) {
      // Keys on the position of a knee or an elbow point the limb as much as rotations do.
      if (segment.from != info.bone || body.bones().is_declared() || !body.has(segment.to) ||
          rig.nodes[body.node(segment.to)].parent != node)
        continue;
      source.end = body.node(segment.to);
      source.line = from_target.conjugate() * (body.position(segment.to) - body.position(segment.from));
    }
  }
}

Vector3d Retargeter::carried(NodeIndex node, const Pose& played) const {
  return to_ + scale_ * (facing_ * (played.world[node].translation() - from_));
}

Vector3d Retargeter::lifted(Bone bone, const Pose& played) const {
  const double standing = target_.ground.point.dot(target_.body.up()) +
                          scale_ * (motion_.body.position(bone) - motion_.ground.point).dot(motion_.body.up());
  return target_.body.axes().conjugate() * carried(motion_.body.node(bone), played) - standing * Vector3d::UnitY();
}

BodyPose Retargeter::carried(const Pose& played) const {
  BodyPose body{.hips = carried(hips_, played)};
  auto next = sources_.begin();
  for (const BoneInfo& info : all_bones()) {
    Quaterniond& turn = body.turns[info.bone];
    const Source* source = next != sources_.end() && next->bone == info.bone ? &*next++ : nullptr;
    if (source == nullptr || is_flattened(played.world[source->node])) {
      if (info.parent) turn = body.turns[*info.parent];
      continue;
    }
    const Affine& world = played.world[source->node];
    turn = facing_ * decompose(world).rotation * source->from_t_pose;
    if (const auto line = source->end ? direction_between(world.translation(), played.world[*source->end].translation())
                                      : std::nullopt)
      turn = shortest_arc(turn * source->line, facing_ * *line) * turn;
  }
  return body;
}

}  // namespace rigcheck
