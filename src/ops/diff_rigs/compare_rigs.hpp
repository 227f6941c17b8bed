#pragma once

#include "ops/bake_plan/settings.hpp"
#include "ops/diff_rigs/change.hpp"

namespace rigcheck {

struct Analysis;

struct RigChanges {
  WorldError tolerance = {};  ///< This held for all but the motion of nodes.
  WorldError motion_tolerance = {};
  Changes changes = {};  ///< The changes are in the order of their kinds, so harm comes first.
  /// This is the largest change of motion, even if it is within the tolerance. It is absent if no clip was compared.
  std::optional<ChangeSize> largest_motion = std::nullopt;

  /// Says whether anything was lost, points elsewhere or differs by more than the tolerance.
  [[nodiscard]] bool is_harmed() const { return !changes.empty() && is_harm(changes.front().kind); }
};

/// Faulty parts of either version are named and left out, and the rest is compared.
[[nodiscard]] RigChanges compare_rigs(const Analysis& before, const Analysis& after, const GivenTolerance& tolerance);

}  // namespace rigcheck
