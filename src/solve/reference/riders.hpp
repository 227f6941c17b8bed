#pragma once

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Finds the joints that carry part of the body's skin but would be left behind when the bones move: one that hangs on
/// no bone, and one that lies along a limb and hangs beside it. `carries_weight` is indexed by node.
[[nodiscard]] std::vector<Rider> find_riders(const Rig& rig, const HumanoidRest& body,
                                             const std::vector<bool>& carries_weight);

}  // namespace rigcheck
