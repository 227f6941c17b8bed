#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// A plan lists the work of one frame, in an order in which each step finds its inputs final.
struct ConstraintPlan {
  struct Step {
    enum class Kind : std::uint8_t { apply_constraint, update_world, cross_bridge };
    Kind kind;
    std::size_t index;  ///< The kind says whether this indexes a constraint, a node or a bridge.
  };
  /// A bridge is a run of nodes that nothing moves, taken as one matrix. Crossing it updates the world transform of the
  /// node below.
  struct Bridge {
    NodeIndex node = 0;
    /// The anchor is the node above the run. It is absent if the run starts at a root.
    std::optional<NodeIndex> anchor;
    Affine between = Affine::Identity();  ///< This is the transform of the node's parent in the anchor's space.
  };

  std::vector<Step> steps;
  std::vector<Bridge> bridges;
  std::vector<NodeIndex> nodes;  ///< The steps read or write the local transforms of these nodes, which are sorted.
};

/// Plans to solve every constraint and update every world transform. Constraints on a loop come in an arbitrary order.
[[nodiscard]] ConstraintPlan plan_constraints(const Rig& rig);
/// Plans only the steps that the world transforms of `wanted` depend on, one node after another.
[[nodiscard]] ConstraintPlan plan_constraints(const Rig& rig, std::span<const NodeIndex> wanted);

/// Takes local transforms in `pose`, and leaves them constrained and the world transforms up to date.
void solve_constraints(const Rig& rig, const ConstraintPlan& plan, const Pose& rest, Pose& pose);

enum class Dependencies : std::uint8_t {
  as_specified,
  /// The ancestors of a local-space source count too, as in three-vrm.
  with_all_source_ancestors,
};

/// A loop holds constraints that depend on each other, as indices into `Rig::constraints`.
struct ConstraintLoop {
  /// The path is a shortest loop through the first member. Each constraint on it depends on the next.
  std::vector<std::size_t> path;
  /// The members are sorted. There are more than in `path` if several loops are tangled together.
  std::vector<std::size_t> members;
};

/// Gives one loop for each tangle of constraints, in order of first member. A constraint whose source is its own
/// destination is not counted.
[[nodiscard]] std::vector<ConstraintLoop> find_constraint_loops(const Rig& rig, Dependencies dependencies);

}  // namespace rigcheck
