#include "rig/pose.hpp"

#include <cstring>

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

[[gnu::flatten]] void update_world(const Rig& rig, NodeIndex node, Pose& pose) {
  const auto& parent = rig.nodes[node].parent;
  const Transform& local = pose.local[node];
  if (!parent) {
    pose.world[node] = to_affine(local);
    return;
  }
  // Eigen's product of two transforms takes several times as long as this one, which works on whole rows.
  using Row [[gnu::vector_size(4 * sizeof(double))]] = double;
  const Eigen::Matrix3d axes = local.rotation.toRotationMatrix();
  const Row scale{local.scale.x(), local.scale.y(), local.scale.z(), 1};
  const Row x = Row{axes(0, 0), axes(0, 1), axes(0, 2), local.translation.x()} * scale;
  const Row y = Row{axes(1, 0), axes(1, 1), axes(1, 2), local.translation.y()} * scale;
  const Row z = Row{axes(2, 0), axes(2, 1), axes(2, 2), local.translation.z()} * scale;
  const auto& above = pose.world[*parent].matrix();
  const Row a = above(0, 0) * x + above(0, 1) * y + above(0, 2) * z;
  const Row b = above(1, 0) * x + above(1, 1) * y + above(1, 2) * z;
  const Row c = above(2, 0) * x + above(2, 1) * y + above(2, 2) * z;
  const Row first{a[0], b[0], c[0], a[1]};
  const Row second{b[1], c[1], a[2], b[2]};
  const Row third = Row{c[2], a[3], b[3], c[3]} + Row{0, above(0, 3), above(1, 3), above(2, 3)};
  double* world = pose.world[node].data();
  std::memcpy(world, &first, sizeof first);
  std::memcpy(world + 4, &second, sizeof second);
  std::memcpy(world + 8, &third, sizeof third);
}

Affine parent_world(const Rig& rig, const Pose& pose, NodeIndex node) {
  const auto parent = rig.nodes[node].parent;
  return parent ? pose.world[*parent] : Affine::Identity();
}

}  // namespace rigcheck
