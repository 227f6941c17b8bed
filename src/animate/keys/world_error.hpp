#pragma once

#include <span>
#include <vector>

#include "animate/keys/curve.hpp"
#include "animate/pipeline.hpp"

namespace rigcheck {

/// Holds the distance between two world transforms, or the largest distance that is allowed.
struct WorldError {
  double degrees = 0;
  double metres = 0;

  [[nodiscard]] WorldError scaled(double factor) const { return {degrees * factor, metres * factor}; }
  /// Gives the error as a share of `limit`, which is above 1 if either the angle or the distance is over.
  [[nodiscard]] double share_of(const WorldError& limit) const {
    return std::max(degrees / limit.degrees, metres / limit.metres);
  }
  void widen(const WorldError& other) {
    degrees = std::max(degrees, other.degrees);
    metres = std::max(metres, other.metres);
  }
};

inline constexpr WorldError kDefaultTolerance{0.1, 0.001};

/// Gives the angle between the axes of two transforms, whatever their scales.
[[nodiscard]] double radians_between(const Affine& a, const Affine& b);

/// Measures errors on the part of a rig that baked keys move: the driven nodes, their descendants, and the virtual
/// transforms and seat points that these carry.
class WatchedNodes {
 public:
  /// `ignored` are leaf nodes that do not count unless they are driven.
  WatchedNodes(const Pipeline& pipeline, std::span<const NodeIndex> ignored);

  [[nodiscard]] const Rig& rig() const { return pipeline_.rig(); }
  /// Lists the watched nodes, with parents before their children.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }

  /// Makes an empty curve for each driven property. The budgets share `tolerance` out along each chain of driven nodes.
  /// They allow for each node's longest lever at any of `times`, which is how far away the points that it moves can be.
  [[nodiscard]] std::vector<Curve> budgeted_curves(Player& player, std::span<const float> times,
                                                   const WorldError& tolerance) const;

  /// Plays `channels` in place of the driven properties of `solved`, and measures how far each node then lies from its
  /// solved place. Widens `errors`, which is indexed by node, to cover that, and returns the largest error.
  WorldError compare(const Frame& solved, std::span<const Channel> channels, std::span<WorldError> errors);

  /// Widens each node's entry to cover those of its descendants.
  void spread_to_ancestors(std::span<WorldError> errors) const;

 private:
  /// Counts, for each node, the most driven properties on any path from a root through it to a leaf.
  [[nodiscard]] std::vector<double> chain_lengths() const;

  const Pipeline& pipeline_;
  std::vector<NodeIndex> nodes_;
  std::vector<bool> watched_;                          ///< The flags are indexed by node.
  std::vector<std::vector<Eigen::Vector3d>> carried_;  ///< Each node carries these points, given in its own space.
  Pose played_;
};

}  // namespace rigcheck
