#include "rig/pose.hpp"

namespace rigcheck {

Pose rest_pose(const Rig& rig) {
  Pose pose;
  pose.local.reserve(rig.nodes.size());
  for (const Node& node : rig.nodes) pose.local.push_back(node.rest);
  pose.world.assign(rig.nodes.size(), Affine::Identity());
  update_world(rig, pose);
  return pose;
}

void update_world(const Rig& rig, Pose& pose) {
  for (const NodeIndex node : rig.parents_first) update_world(rig, node, pose);
}

void update_world(const Rig& rig, NodeIndex node, Pose& pose) {
  const auto parent = rig.nodes[node].parent;
  const Affine local = to_affine(pose.local[node]);
  pose.world[node] = parent ? pose.world[*parent] * local : local;
}

Affine parent_world(const Rig& rig, const Pose& pose, NodeIndex node) {
  const auto parent = rig.nodes[node].parent;
  return parent ? pose.world[*parent] : Affine::Identity();
}

}  // namespace rigcheck
