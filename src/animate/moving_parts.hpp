#pragma once

#include <span>
#include <vector>

#include "animate/pipeline.hpp"
#include "solve/constraints/graph.hpp"
#include "solve/constraints/order.hpp"

namespace rigcheck {

/// Some channels of one clip, with the constraints that they move or key. No part reads what another part moves.
struct MovingPart {
  std::vector<Channel> channels;
  std::vector<std::size_t> constraints;  ///< These are indices into the rig's, in the order of solving.
  std::size_t step_count = 0;            ///< The constraints and world transforms that one frame has to work out.
  bool uses_model_space = false;
  SharedTake take;    ///< Plays those of the channels that no constraint overrules.
  SharedStage stage;  ///< Solves the constraints. Give it to `Player::play_only` together with the take.
};

/// Splits the clips of a rig into parts, so that its constraints can be played at the cost of what moves, however large
/// the rest of the rig is. Each part can be played at its own key times, and a run of nodes that nothing moves becomes
/// one matrix.
class PartFinder {
 public:
  /// `constraints` must be free of loops, and include every constraint that one of them depends on.
  PartFinder(const Rig& rig, std::span<const std::size_t> constraints);

  /// Solves all those constraints. Of the world transforms, it updates only those that a constraint reads.
  [[nodiscard]] SharedStage whole_stage() const;
  [[nodiscard]] std::vector<MovingPart> moving_parts(const Clip& clip);
  /// An upper bound on the steps of all parts of one clip.
  [[nodiscard]] std::size_t step_count() const { return order_.size(); }

 private:
  // In the graph, each node has a vertex for each property and one for its world transform. Those of the constraints
  // follow.
  [[nodiscard]] static std::size_t property_vertex(NodeIndex node, Property property);
  [[nodiscard]] static std::size_t world_vertex(NodeIndex node);
  [[nodiscard]] std::size_t constraint_vertex(std::size_t constraint) const;
  [[nodiscard]] std::size_t vertex_moved_by(const Channel& channel) const;

  void link_nodes();
  void link_constraint(std::size_t index);
  [[nodiscard]] std::vector<std::size_t> mark_moving(const Clip& clip);
  [[nodiscard]] MovingPart claim_part(std::size_t start, std::size_t number);
  [[nodiscard]] ConstraintPlan plan_of(std::span<const std::size_t> vertices) const;

  const Rig& rig_;
  std::vector<ConstraintPlan::Bridge> bridges_;  ///< For each node, the way up to the nearest ancestor that matters.
  Graph inputs_;
  Graph readers_;
  std::vector<std::size_t> order_;    ///< The vertices that the constraints need, with inputs first.
  std::vector<std::size_t> rank_;     ///< The position of each vertex in `order_`.
  std::vector<std::size_t> part_of_;  ///< The part of each vertex, while `moving_parts` runs.
};

}  // namespace rigcheck
