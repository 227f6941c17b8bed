#pragma once

#include <span>

#include "base/step_budget.hpp"
#include "solve/springs/colliders.hpp"
#include "solve/springs/swinging_bones.hpp"

namespace rigcheck {

/// A push says where colliders alone leave the tail of one bone, while the body stands still. Lengths are in metres.
struct RestPush {
  double distance = 0;  ///< The tail ends up this far from where it rests.
  double reach = 0;     ///< The chain is this long from its root to the tail.
  /// This is the position in the list of the collider that this tail, or one above it, starts deepest in.
  std::optional<std::size_t> collider;
  double depth = 0;  ///< That tail starts this deep in that collider.
};

/// Lets each bone settle between its stiffness and the colliders, with no gravity, and carries the bones below it
/// along. Gives a push for each bone, or nothing at all if the budget runs out. One test of a collider is one step.
[[nodiscard]] std::vector<RestPush> rest_pushes(std::span<const SwingingBone> bones,
                                                std::span<const PlacedCollider> colliders, StepBudget& budget);

}  // namespace rigcheck
