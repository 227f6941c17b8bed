#pragma once

#include <span>

#include "rig/pose.hpp"

namespace rigcheck {

/// Says whether `last` is the same pose as `first`, travel aside. Travel is a level shift of a node at or above one of
/// `carried`, during which the highest such node that turns at all may turn about the vertical. The nodes of `ignored`,
/// which is sorted, do not count.
[[nodiscard]] bool ends_as_it_starts(const Rig& rig, const Pose& first, const Pose& last,
                                     const std::vector<NodeIndex>& carried, std::span<const NodeIndex> ignored);

}  // namespace rigcheck
