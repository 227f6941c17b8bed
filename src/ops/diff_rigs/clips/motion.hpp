#pragma once

#include "ops/diff_rigs/comparison.hpp"

namespace rigcheck::diffing {

/// Holds the largest difference in world space between two clips.
struct MotionGap {
  Offset offset{};
  double rank = 0;                  ///< This is the rank of the offset.
  bool is_over = false;             ///< Some offset is over the tolerance, and not only by its node's rest transform.
  double time = 0;                  ///< The time is in seconds.
  std::optional<NodeIndex> node{};  ///< The node is absent if the clips move exactly alike.
  NodeIndex first = 0;              ///< This is the topmost node above it that is off at that time too.
  bool is_thinned = false;          ///< There were too many keys to look at them all.
};

[[nodiscard]] bool has_same_keys(const Channel& a, const Channel& b);

/// Gives the times, in seconds, at which to compare two takes: the keys of both, and times between them.
[[nodiscard]] std::vector<double> times_to_compare(const TakeTiming& a, const TakeTiming& b, bool has_splines);

/// Plays clips of both versions side by side. Several threads may use it at once.
class MotionComparer {
 public:
  explicit MotionComparer(const Comparison& both);

  [[nodiscard]] MotionGap compare(const Clip& before, const Clip& after) const;
  /// Gives a later clip with added keys that hold its nodes where the earlier rest pose had them.
  [[nodiscard]] Clip with_earlier_rest(const Clip& after) const;

 private:
  /// Lists the watched nodes of the earlier version that the clips may move differently, with parents first.
  [[nodiscard]] std::vector<NodeIndex> suspects(const Clip& before, const Clip& after) const;
  [[nodiscard]] Offset offset_at(NodeIndex node, const Pose& before, const Pose& after) const;

  const Comparison& both_;
  double all_keys_ = 0;  ///< The clips of the earlier version have so many keys.
  // These lists are indexed by the nodes of the earlier version.
  std::vector<bool> is_watched_;
  /// A node has its flag set if it has the same parent and rest transform in both versions, and no constraint.
  std::vector<bool> is_built_alike_;
  /// If a node's rest transforms differ, this takes the later one to the earlier one, in the node's own space.
  std::vector<std::optional<Affine>> corrections_;
};

}  // namespace rigcheck::diffing
