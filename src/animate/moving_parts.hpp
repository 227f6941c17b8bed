#pragma once

#include <span>
#include <vector>

#include "animate/pipeline.hpp"
#include "solve/constraints/graph.hpp"
#include "solve/constraints/order.hpp"

namespace rigcheck {

/// A part holds some channels of one clip, and the constraints that they move or key. No part reads what another moves.
struct MovingPart {
  std::vector<Channel> channels;
  std::vector<std::size_t> constraints;  ///< These index `Rig::constraints`, in the order of solving.
  std::size_t step_count = 0;            ///< One frame works out this many constraints and world transforms.
  bool uses_model_space = false;
  SharedTake take;    ///< The take plays those of the channels that no constraint overrules.
  SharedStage stage;  ///< The stage solves the constraints. Give it to `Player::play_only` with the take.
};

/// Splits the clips of a rig into parts, so that its constraints can be played at the cost of what moves, however large
/// the rest of the rig is. Each part can be played at its own key times, and a run of nodes that nothing moves becomes
/// one matrix.
class PartFinder {
 public:
  /// `constraints` must be free of loops, and include every constraint that one of them depends on.
  PartFinder(const Rig& rig, std::span<const std::size_t> constraints);

  /// Gives a stage that solves all the finder's constraints, and updates only the world transforms that they read.
  [[nodiscard]] SharedStage whole_stage() const;
  [[nodiscard]] std::vector<MovingPart> moving_parts(const Clip& clip);
  /// Gives an upper bound on the steps of all the parts of one clip together.
  [[nodiscard]] std::size_t step_count() const { return order_.size(); }

 private:
  // In the graph, each node has a vertex for each property and one for its world transform. The vertices of the
  // constraints come after those of the nodes.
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
  /// Each node has a bridge to its nearest ancestor that moves or that a constraint may read.
  std::vector<ConstraintPlan::Bridge> bridges_;
  Graph inputs_;
  Graph readers_;
  std::vector<std::size_t> order_;    ///< The vertices that the constraints need are listed with inputs first.
  std::vector<std::size_t> rank_;     ///< The rank of a vertex is its position in `order_`.
  std::vector<std::size_t> part_of_;  ///< Each vertex has its part's number here while `moving_parts` runs.
};

}  // namespace rigcheck
