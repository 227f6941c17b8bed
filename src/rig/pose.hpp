#pragma once

#include <vector>

#include "rig/rig.hpp"

namespace rigcheck {

/// A pose holds a local and a world transform for each node, by node index.
struct Pose {
  std::vector<Transform> local;
  /// World transforms are relative to the scene root. After `local` changes, they are stale until `update_world` runs.
  std::vector<Affine> world;
};

/// Gives the node transforms as stored, with no constraint applied.
[[nodiscard]] Pose rest_pose(const Rig& rig);

void update_world(const Rig& rig, Pose& pose);
/// Updates the world transform of one node. That of its parent has to be up to date.
void update_world(const Rig& rig, NodeIndex node, Pose& pose);

/// Gives the world transform of the node's parent, or the identity for a root.
[[nodiscard]] Affine parent_world(const Rig& rig, const Pose& pose, NodeIndex node);

}  // namespace rigcheck
