#pragma once

#include <span>
#include <vector>

#include "animate/keys/curve.hpp"
#include "animate/pipeline.hpp"

namespace rigcheck {

/// A distance between two world transforms, or the most that is allowed.
struct WorldError {
  double degrees = 0;
  double metres = 0;

  [[nodiscard]] WorldError scaled(double factor) const { return {degrees * factor, metres * factor}; }
  /// Above 1 if either part is over its limit.
  [[nodiscard]] double share_of(const WorldError& limit) const {
    return std::max(degrees / limit.degrees, metres / limit.metres);
  }
  void widen(const WorldError& other) {
    degrees = std::max(degrees, other.degrees);
    metres = std::max(metres, other.metres);
  }
};

inline constexpr WorldError kDefaultTolerance{0.1, 0.001};

/// The part of a rig that baked keys move: the driven nodes, their descendants, and the virtual transforms and seat
/// points that these carry.
class WatchedNodes {
 public:
  /// `ignored` are leaves that do not count unless they are driven.
  WatchedNodes(const Pipeline& pipeline, std::span<const NodeIndex> ignored);

  /// Parents first.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }

  /// An empty curve for each driven property. The budgets share `tolerance` out along each chain of driven nodes, and
  /// allow for the longest lever that each has at any of `times`.
  [[nodiscard]] std::vector<Curve> budgeted_curves(Player& player, std::span<const float> times,
                                                   const WorldError& tolerance) const;

  /// Plays `channels` in place of the driven properties of `solved`, and widens each node's entry in `errors`, which is
  /// by node index, to how far it then lies from there. Returns the largest.
  WorldError compare(const Frame& solved, std::span<const Channel> channels, std::span<WorldError> errors);

  /// Widens each node's entry to cover those of its descendants.
  void spread_to_ancestors(std::span<WorldError> errors) const;

 private:
  /// For each node, the most driven properties on any way from a root through it to a leaf.
  [[nodiscard]] std::vector<double> chain_lengths() const;

  const Pipeline& pipeline_;
  std::vector<NodeIndex> nodes_;
  std::vector<bool> watched_;                          ///< By node index.
  std::vector<std::vector<Eigen::Vector3d>> carried_;  ///< By node index, in the node's space.
  Pose played_;
};

}  // namespace rigcheck
