#pragma once

#include <optional>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// The bind pose is how the joints stood when the skin was bound to them. A skin holds it in its mesh's own space,
/// which the asset does not place in the world.
struct BindPose {
  /// Each node whose bind matrix can be trusted has its transform here, in the space of the main skin.
  std::vector<std::optional<Affine>> joints;
  /// Each placement may be what takes that space to the world. There is at least one, and the likeliest comes first.
  std::vector<Affine> placements;
};

/// Gives nothing if there is no skin whose bind matrices fit its joints. `carries_weight` is indexed by node.
[[nodiscard]] std::optional<BindPose> find_bind_pose(const Rig& rig, const Pose& rest,
                                                     const std::vector<bool>& carries_weight);

/// Puts the nodes for which `is_moved` holds where they were bound. The others keep their local transforms.
[[nodiscard]] Pose pose_as_bound(const Rig& rig, const BindPose& bind, const Affine& placement,
                                 const std::vector<bool>& is_moved);

}  // namespace rigcheck
