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

[[gnu::flatten]] void update_world(const Rig& rig, NodeIndex node, Pose& pose) {
  const auto parent = rig.nodes[node].parent;
  const Transform& local = pose.local[node];
  if (!parent) {
    pose.world[node] = to_affine(local);
    return;
  }
  // Eigen's product of two transforms takes several times as long. Each column is stored in the pieces in which a
  // child loads it, or else the child would wait for the cache.
  const auto& above = pose.world[*parent].matrix();
  const Eigen::Matrix<double, 2, 4> top = above.topRows<2>();
  const Eigen::RowVector4d bottom = above.row(2);
  auto& world = pose.world[node].matrix();
  const auto set_column = [&](int column, double x, double y, double z) {
    world.col(column).head<2>() = top.col(0) * x + top.col(1) * y + top.col(2) * z;
    world(2, column) = bottom[0] * x + bottom[1] * y + bottom[2] * z;
  };
  const Eigen::Matrix3d axes = local.rotation.toRotationMatrix();
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i)
    set_column(i, axes(0, i) * local.scale[i], axes(1, i) * local.scale[i], axes(2, i) * local.scale[i]);
  set_column(3, local.translation.x(), local.translation.y(), local.translation.z());
  world.col(3).head<2>() += top.col(3);
  world(2, 3) += bottom[3];
}

Affine parent_world(const Rig& rig, const Pose& pose, NodeIndex node) {
  const auto parent = rig.nodes[node].parent;
  return parent ? pose.world[*parent] : Affine::Identity();
}

}  // namespace rigcheck
