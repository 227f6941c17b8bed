#pragma once

#include <optional>
#include <span>
#include <vector>

#include "rig/pose.hpp"
#include "solve/constraints/graph.hpp"

namespace rigcheck {

/// Channels of one clip, with the constraints that they move or key. No part reads what another moves.
struct MovingPart {
  std::vector<Channel> channels;
  std::vector<std::size_t> constraints;  ///< By index, in the order of solving.
  std::vector<std::size_t> steps;        ///< For the solver that made this part.
  bool uses_model_space = false;
};

/// Solves constraints over clips at the cost of what moves, however large the rest of the rig is: each part is played
/// at its own key times, and a run of nodes that nothing moves is one matrix.
class PartSolver {
 public:
  /// `constraints` must be free of loops, and include every constraint that one of them depends on.
  PartSolver(const Rig& rig, const Pose& rest, std::span<const std::size_t> constraints);

  [[nodiscard]] std::vector<MovingPart> moving_parts(const Clip& clip);

  void solve(const MovingPart& part, double time);
  /// Returns to the solved rest pose; needed before another clip is played.
  void reset(const MovingPart& part);

  /// Of the world transforms, only those that a constraint reads are kept up to date.
  [[nodiscard]] const Pose& pose() const { return pose_; }
  /// An upper bound on the steps of all parts of one clip.
  [[nodiscard]] std::size_t step_count() const { return order_.size(); }

 private:
  /// The way up from a node to the nearest ancestor that matters.
  struct Bridge {
    std::optional<NodeIndex> anchor;
    Affine between = Affine::Identity();  ///< The parent's transform in the anchor's space.
  };

  // Each node has a vertex for each property and one for its world transform; those of the constraints follow.
  [[nodiscard]] static std::size_t property_vertex(NodeIndex node, Property property);
  [[nodiscard]] static std::size_t world_vertex(NodeIndex node);
  [[nodiscard]] std::size_t constraint_vertex(std::size_t constraint) const;
  [[nodiscard]] std::size_t vertex_moved_by(const Channel& channel) const;

  void link_nodes();
  void link_constraint(std::size_t index);
  [[nodiscard]] std::vector<std::size_t> mark_moving(const Clip& clip);
  [[nodiscard]] MovingPart claim_part(std::size_t start, std::size_t number);
  void run(std::span<const std::size_t> steps);

  const Rig& rig_;
  const Pose& rest_;
  Pose pose_;
  std::vector<Bridge> bridges_;
  Graph inputs_;
  Graph readers_;
  std::vector<std::size_t> order_;    ///< The vertices that the constraints need, inputs first.
  std::vector<std::size_t> rank_;     ///< Of each vertex in `order_`.
  std::vector<std::size_t> part_of_;  ///< Scratch for `moving_parts`.
};

}  // namespace rigcheck
