// Measures how tall a humanoid is and where its soles are. Heights are along +Y, in world space and in metres.
#pragma once

#include <optional>

#include "base/step_budget.hpp"
#include "rig/pose.hpp"

namespace rigcheck {

/// Gives the lowest of the foot and toe bones that the humanoid has.
[[nodiscard]] std::optional<Bone> lowest_foot_bone(const Humanoid& humanoid, const Pose& pose);

/// Gives the distance from the lowest foot bone to the joint of the head, which is about 0.9 of an adult's height.
[[nodiscard]] std::optional<double> skeleton_height(const Humanoid& humanoid, const Pose& pose);

struct HeightRange {
  double low = 0;
  double high = 0;
};

/// Measures the meshes of a body, whether they are skinned to its bones or hang on them. A measure is absent if there
/// is no such mesh, if a fault leaves one without a place, or if the budget runs out. Reading one vertex is one step,
/// and morphing or skinning it is several.
class BodyMeshes {
 public:
  /// The humanoid must have hips and a skeleton height.
  BodyMeshes(const Rig& rig, const Hierarchy& hierarchy, const Pose& pose, const Humanoid& humanoid,
             StepBudget& budget);

  /// Measures all of the body. A skin that rests as it was bound needs no weights to be read.
  [[nodiscard]] std::optional<HeightRange> whole() const;
  /// Measures only what mainly follows the shins and the feet, and so passes over a tail or long hair.
  [[nodiscard]] std::optional<HeightRange> lower_legs() const;

 private:
  const Rig& rig_;
  const Hierarchy& hierarchy_;
  const Pose& pose_;
  const Humanoid& humanoid_;
  StepBudget& budget_;
};

}  // namespace rigcheck
