#pragma once

#include <vector>

#include "rig/rig.hpp"

namespace rigcheck {

/// One transform for each node, by node index.
struct Pose {
  std::vector<Transform> local;
  std::vector<Affine> world;  ///< Relative to the scene root; stale after `local` changes, until it is updated.
};

/// The node transforms as stored, with no constraint applied.
[[nodiscard]] Pose rest_pose(const Rig& rig);

void update_world(const Rig& rig, Pose& pose);
/// Of one node, whose parent is up to date.
void update_world(const Rig& rig, NodeIndex node, Pose& pose);

/// The identity for a root.
[[nodiscard]] Affine parent_world(const Rig& rig, const Pose& pose, NodeIndex node);

}  // namespace rigcheck
