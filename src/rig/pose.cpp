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
  Affine& world = pose.world[node];
  if (!parent) {
    world = local;
    return;
  }
  // Eigen's product of two transforms goes through temporaries, and takes three times as long.
  const auto& above = pose.world[*parent].matrix();
  Eigen::Matrix<double, 3, 4> product;
#pragma GCC unroll 12
  for (int i = 0; i < 12; ++i) {
    product(i) =
        above(i % 3, 0) * local(0, i / 3) + above(i % 3, 1) * local(1, i / 3) + above(i % 3, 2) * local(2, i / 3);
  }
  product.col(3) += above.col(3);
  world.matrix() = product;
}

Affine parent_world(const Rig& rig, const Pose& pose, NodeIndex node) {
  const auto parent = rig.nodes[node].parent;
  return parent ? pose.world[*parent] : Affine::Identity();
}

}  // namespace rigcheck
