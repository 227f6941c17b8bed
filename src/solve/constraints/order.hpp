#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// The work of one frame, in an order in which each step finds its inputs final.
struct ConstraintPlan {
  struct Step {
    enum class Kind : std::uint8_t { apply_constraint, update_world };
    Kind kind;
    std::size_t index;  ///< Of a constraint or of a node.
  };

  std::vector<Step> steps;
  std::vector<NodeIndex> nodes;  ///< Those whose local transforms the steps read or write, by index.
};

/// Solves every constraint and updates every world transform. Constraints on a loop come in an arbitrary order.
[[nodiscard]] ConstraintPlan plan_constraints(const Rig& rig);
/// Does only what the world transforms of `wanted` depend on.
[[nodiscard]] ConstraintPlan plan_constraints(const Rig& rig, std::span<const NodeIndex> wanted);

/// Takes local transforms in `pose`, and leaves them constrained and the world transforms up to date.
void solve_constraints(const Rig& rig, const ConstraintPlan& plan, const Pose& rest, Pose& pose);

enum class Dependencies : std::uint8_t {
  as_specified,
  /// The ancestors of a local-space source count too, as in three-vrm.
  with_all_source_ancestors,
};

/// Constraints that depend on each other, by index.
struct ConstraintLoop {
  std::vector<std::size_t> path;     ///< A shortest loop through the first member: each depends on the next.
  std::vector<std::size_t> members;  ///< Sorted; more than `path` if several loops are tangled together.
};

/// One for each tangle, by first member. A constraint whose source is its own destination is not counted.
[[nodiscard]] std::vector<ConstraintLoop> find_constraint_loops(const Rig& rig, Dependencies dependencies);

}  // namespace rigcheck
