#pragma once

#include <optional>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// A swinging bone is a node that a spring turns. Its points are those at rest, in world space and in metres.
struct SwingingBone {
  NodeIndex node = 0;
  Eigen::Vector3d head;
  Eigen::Vector3d tail;
  std::optional<NodeIndex> tail_node;  ///< A VRM 0.x leaf has none, and swings toward a point past its end.
  std::optional<std::size_t> carrier;  ///< This is the position in the list of the nearest swinging bone above.
  SpringSettings settings;
};

/// Lists the bones that a VRM 1.0 spring turns, from the root on. The last joint only marks the tip. The list is empty
/// if the joints are out of order, or a fault leaves one without a place.
[[nodiscard]] std::vector<SwingingBone> bones_of_chain(const Rig& rig, const Hierarchy& hierarchy, const Pose& rest,
                                                       const Spring& spring);

/// Lists the bones at and below one root of a VRM 0.x spring, parents first. The list is empty if a fault leaves one
/// without a place.
[[nodiscard]] std::vector<SwingingBone> bones_from_root(const Rig& rig, const Hierarchy& hierarchy, const Pose& rest,
                                                        NodeIndex root, const SpringSettings& settings);

}  // namespace rigcheck
