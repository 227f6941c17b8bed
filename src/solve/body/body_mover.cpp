#include "solve/body/body_mover.hpp"

#include <algorithm>

#include "solve/geometry.hpp"

namespace rigcheck {

BodyMover::BodyMover(const Rig& rig, const HumanoidRest& body, std::span<const Bone> bones,
                     std::span<const Bone> watched)
    : rig_(rig), body_(body) {
  for (const Bone bone : bones) is_own_[bone] = body.has(bone);
  const auto is_touched = [&](std::optional<Bone> bone) {
    return std::ranges::any_of(bones, [&](Bone top) { return is_in_part(bone, top); });
  };
  std::vector<NodeIndex> read;
  std::vector<bool> is_link(rig.nodes.size());
  for (const Link& link : body.links()) {
    is_link[link.node] = true;
    if (!is_own_[link.bone] && !(link.is_loose && (is_touched(link.bone) || is_touched(link.carrier)))) continue;
    links_.push_back(&link);
    read.insert(read.end(), {link.node, body.node(body.bones().parent_of(link.bone).value_or(link.bone))});
    if (!is_own_[link.bone]) continue;
    reset_nodes_.push_back(link.node);
    for (auto node = rig.nodes[link.node].parent; !link.is_loose && !is_link[*node]; node = rig.nodes[*node].parent)
      reset_nodes_.push_back(*node);
  }
  for (const Bone bone : watched) read.push_back(body.node(bone));
  nodes_ = with_ancestors(rig, read);
}

bool BodyMover::is_in_part(std::optional<Bone> bone, Bone top) const {
  while (bone && *bone != top) bone = info_of(*bone).parent;
  return bone.has_value();
}

std::vector<NodeProperty> BodyMover::attaching_properties() const {
  std::vector<NodeProperty> targets;
  for (const Link* link : links_) {
    if (link->is_loose)
      targets.insert(targets.end(), {{link->node, Property::translation}, {link->node, Property::rotation}});
  }
  return targets;
}

Eigen::Quaterniond BodyMover::turn_of(Bone bone, const Pose& pose) const {
  const NodeIndex node = body_.node(bone);
  return decompose(pose.world[node]).rotation * decompose(body_.pose().world[node]).rotation.conjugate();
}

void BodyMover::place(const Goal& goal, Pose& pose) const {
  // The goals are asked for first, since they go by where things are now.
  std::vector<std::optional<Affine>> goals;
  goals.reserve(links_.size());
  for (const Link* link : links_) goals.push_back(goal(*link));
  std::size_t next = 0;
  for (const NodeIndex node : nodes_) {
    update_world(rig_, node, pose);
    if (next == links_.size() || links_[next]->node != node) continue;
    const bool is_loose = links_[next]->is_loose;
    const std::optional<Affine>& wanted = goals[next++];
    if (!wanted || !wanted->matrix().allFinite() || is_flattened(pose.world[node])) continue;
    const Affine parent = parent_world(rig_, pose, node);
    Transform& local = pose.local[node];
    const Eigen::Quaterniond by = decompose(*wanted).rotation * decompose(pose.world[node]).rotation.conjugate();
    local.rotation = (turn_in(decompose(parent), by) * local.rotation).normalized();
    if (is_loose)
      local.translation = offset_in(parent, wanted->translation() - parent.translation()).value_or(local.translation);
    update_world(rig_, node, pose);
  }
}

void BodyMover::reset(Pose& pose) const {
  for (const NodeIndex node : nodes_) update_world(rig_, node, pose);
  const std::vector<Affine> before = pose.world;
  for (const NodeIndex node : reset_nodes_) pose.local[node] = body_.pose().local[node];
  for (const NodeIndex node : nodes_) update_world(rig_, node, pose);
  place(
      [&](const Link& link) -> std::optional<Affine> {
        if (!link.is_loose) return std::nullopt;
        // The anchor is the nearest bone toward the hips that the reset has left where it belongs.
        Bone anchor = link.bone;
        while (anchor != Bone::hips && (is_own_[anchor] || is_own_[Bone::hips]))
          anchor = body_.bones().parent_of(anchor).value();
        const NodeIndex held = body_.node(anchor);
        const std::vector<Affine>& model = is_own_[link.bone] ? body_.pose().world : before;
        if (anchor == link.bone && !is_own_[anchor]) return before[link.node];
        return pose.world[held] * model[held].inverse() * model[link.node];
      },
      pose);
}

void BodyMover::move(Bone top, const Affine& by, Pose& pose) const {
  place(
      [&](const Link& link) -> std::optional<Affine> {
        const bool moves = is_in_part(link.bone, top);
        if (moves == is_in_part(link.carrier, top)) return std::nullopt;
        return moves ? by * pose.world[link.node] : pose.world[link.node];
      },
      pose);
}

void BodyMover::turn(Bone bone, const Eigen::Quaterniond& by, Pose& pose) const {
  const Eigen::Vector3d joint = position(bone, pose);
  move(bone, to_affine({joint - by * joint, by}), pose);
}

void BodyMover::shift(const Eigen::Vector3d& by, Pose& pose) const {
  move(Bone::hips, to_affine({by}), pose);
}

}  // namespace rigcheck
