#pragma once

#include <string>

#include "rig/pose.hpp"

namespace rigcheck {

/// Matches the nodes of a motion, by name, to those of another rig that may be the same skeleton.
class SkeletonMatch {
 public:
  /// The rigs and the humanoid, which is the motion's, have to outlive the match. `theirs` is a pose of `other`.
  SkeletonMatch(const Rig& motion, const Humanoid& humanoid, const Rig& other, const Pose& theirs);

  /// Says what shows that the skeletons differ, or gives an empty text if they do not. Bones have to point the same way
  /// from their parents, and with `needs_same_lengths` be as long too. The place of the hips does not count.
  [[nodiscard]] std::string difference(bool needs_same_lengths) const;
  /// Puts the motion's rig in the other's pose. What is above the body and never moves stays as it is.
  [[nodiscard]] Pose borrowed_pose() const;

 private:
  const Rig& motion_;
  const Humanoid& humanoid_;
  std::vector<std::optional<Transform>> matches_;  ///< Each node of the motion has its match's local transform here.
  std::vector<bool> is_keyed_;
  std::vector<bool> is_placed_freely_;  ///< The hips and a foot on the root have a position that is part of the pose.
};

}  // namespace rigcheck
