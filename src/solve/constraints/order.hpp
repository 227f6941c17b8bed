#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// The work of one frame, in an order in which each step finds its inputs final.
struct ConstraintPlan {
  struct Step {
    enum class Kind : std::uint8_t { apply_constraint, update_world, cross_bridge };
    Kind kind;
    std::size_t index;  ///< It is the index of a constraint, of a node or of a bridge.
  };
  /// A run of nodes that nothing moves, taken as one matrix. Crossing it updates the world transform of the node below.
  struct Bridge {
    NodeIndex node = 0;
    std::optional<NodeIndex> anchor;      ///< The node above the run, which is absent if the run starts at a root.
    Affine between = Affine::Identity();  ///< The transform of the node's parent in the anchor's space.
  };

  std::vector<Step> steps;
  std::vector<Bridge> bridges;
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
