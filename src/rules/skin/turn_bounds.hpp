#pragma once

#include <numbers>
#include <vector>

#include "rig/rig.hpp"

namespace rigcheck {

/// No two orientations are more than this many radians apart.
inline constexpr double kAnyTurn = std::numbers::pi;

/// Bounds from a clip's keys how far it can turn two joints apart, so that a calm clip need not be played. Two joints
/// turn against each other by no more than the nodes on the path between them turn in all.
class TurnBounds {
 public:
  TurnBounds(const Rig& rig, const Hierarchy& hierarchy);

  /// The joints are `at_rest` radians apart when no clip plays.
  void add_pair(NodeIndex one, NodeIndex other, double at_rest);
  /// Lists the pairs, by the order in which they were added, that the clip may take past `turn` radians.
  [[nodiscard]] std::vector<std::size_t> pairs_past(double turn, const Clip& clip);

 private:
  struct Path {
    double at_rest;
    std::vector<NodeIndex> nodes;
  };

  const Rig& rig_;
  const Hierarchy& hierarchy_;
  std::vector<double> turns_;  ///< Each node may turn so far from rest.
  std::vector<Path> paths_;
};

}  // namespace rigcheck
