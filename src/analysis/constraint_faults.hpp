#pragma once

#include <span>
#include <vector>

#include "solve/constraints/order.hpp"

namespace rigcheck {

/// Says which of a rig's constraints have no defined result, and why. A number is a constraint's index in the rig.
struct ConstraintFaults {
  /// These constraints follow their own node or, where the draft extension forbids it, one of its ancestors.
  std::vector<std::size_t> bad_sources;
  std::vector<ConstraintLoop> loops;
  /// Only three-vrm sees these as loops, so their result is still defined.
  std::vector<ConstraintLoop> runtime_loops;
  /// Each entry holds the constraints of one node that has several.
  std::vector<std::span<const Constraint>> crowded;
  /// These constraints are sound, and read nothing that a fault has left unknown. The list is sorted.
  std::vector<std::size_t> solvable;
  std::vector<PoseGap> gaps;
};

[[nodiscard]] ConstraintFaults find_constraint_faults(const Rig& rig, const Hierarchy& hierarchy);

/// Takes the constraints that have no defined result out of a plan, so that the rest of the rig can still be played.
void drop_unsolvable(ConstraintPlan& plan, const ConstraintFaults& faults);

/// Says whether a draft aim constraint has an aim or up vector of no length, or has the two parallel.
[[nodiscard]] bool has_bad_aim_axes(const Constraint& constraint);

}  // namespace rigcheck
