#pragma once

#include "ops/bake_plan/settings.hpp"
#include "ops/diff_rigs/change.hpp"
#include "ops/diff_rigs/match/node_match.hpp"

namespace rigcheck::diffing {

/// An offset says how far apart two transforms are.
struct Offset {
  double degrees = 0;
  double metres = 0;
  double scale = 0;  ///< The length of an axis differs by at most this share.

  /// Gives the offset as a share of what is allowed. A scale may differ by as much as a turn of the allowed angle
  /// would move the end of an axis.
  [[nodiscard]] double share_of(const WorldError& limit) const {
    return WorldError{std::max(degrees, to_degrees(scale)), metres}.share_of(limit);
  }
  /// Gives a number by which to find the worst offset. Of two that turn alike, it is larger for the one that also
  /// moves, and it is larger for any offset that is over the limit than for any that is not.
  [[nodiscard]] double rank(const WorldError& limit) const {
    const double turn = std::max(degrees, to_degrees(scale)) / limit.degrees;
    return turn + metres / limit.metres + (share_of(limit) > 1 ? 1 : 0);
  }
};

/// `usual_scale` is that of the node at rest, against which a scale that hides the node is told from a real one. The
/// result is finite: a transform that has overflowed is very far from any that has not.
[[nodiscard]] Offset offset_between(const Affine& a, const Affine& b, double usual_scale);

/// A comparison holds both versions of an asset, and which node of one is which of the other.
struct Comparison {
  Comparison(const Analysis& earlier, const Analysis& later, const GivenTolerance& given);

  /// Gives the offset between the places of a node of `before`, which has a partner, in a pose of each version.
  [[nodiscard]] Offset offset_of(NodeIndex node, const Pose& earlier, const Pose& later) const;
  /// Gives a measure of an offset at a node of `before`.
  [[nodiscard]] ChangeSize measure_of(NodeIndex node, const Offset& offset) const;
  /// Says whether a node of `before` has a partner, and no fault hides where either is.
  [[nodiscard]] bool is_placed(NodeIndex node) const;

  const WorldError tolerance;
  const Version before;
  const Version after;
  const NodeMatch nodes;
  const WorldError motion_tolerance;
};

}  // namespace rigcheck::diffing
