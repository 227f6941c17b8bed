// solve/body/ poses a humanoid: it retargets motion, follows trackers, sits, looks and moves the face. Rigs differ in
// the axes of their joints, so a pose is carried as turns, which are rotations in world space away from the rest pose.
// HumanoidRest makes local transforms of them for one rig.
#pragma once

#include <span>

#include "rig/pose.hpp"

namespace rigcheck {

/// A bone's turn is its rotation in world space from where it is at rest.
using BoneTurns = PerBone<Eigen::Quaterniond>;

/// A segment is the straight part of a limb between two bones. It points along `direction` in a T-pose that faces +Z.
struct LimbSegment {
  Bone from;
  Bone to;
  Eigen::Vector3d direction;
};

/// Lists the upper arms, forearms, thighs and shins, each before the segment that hangs on it.
[[nodiscard]] std::span<const LimbSegment> limb_segments();

/// Holds a humanoid as it stands at rest, and poses it by turns from there. The humanoid must have hips, and no node
/// may be two bones.
class HumanoidRest {
 public:
  HumanoidRest(const Rig& rig, Humanoid humanoid);

  [[nodiscard]] const Humanoid& bones() const { return humanoid_; }
  [[nodiscard]] NodeIndex node(Bone bone) const { return humanoid_.nodes[bone].value(); }
  [[nodiscard]] const Pose& pose() const { return rest_; }
  /// Gives the bone's position at rest, in world space and in metres.
  [[nodiscard]] Eigen::Vector3d position(Bone bone) const { return rest_.world[node(bone)].translation(); }
  /// Gives the rotation that takes +X to the character's left, +Y to its up and +Z to its front. A VRM stands as its
  /// version prescribes; any other rig is measured.
  [[nodiscard]] const Eigen::Quaterniond& axes() const { return axes_; }
  /// Measures the left leg along its bones, from the hip joint to the ankle. Gives 0 if one of those bones is missing.
  [[nodiscard]] double leg_length() const;

  /// Gives the turns that bring the limbs to a T-pose. A VRM or a VRM animation needs none, since runtimes take it to
  /// rest in one.
  [[nodiscard]] BoneTurns t_pose() const;

  /// Sets the local rotation that gives `bone` its turn, provided that the bones above it have theirs and other nodes
  /// are at rest.
  void set_turn(Bone bone, const BoneTurns& turns, std::span<Transform> locals) const;
  /// Sets the local translation that puts the hips at a point in world space, provided that the nodes above are at
  /// rest.
  void set_hips(const Eigen::Vector3d& position, std::span<Transform> locals) const;

 private:
  [[nodiscard]] Eigen::Quaterniond measured_axes() const;

  Humanoid humanoid_;
  Pose rest_;
  Eigen::Quaterniond axes_;
  Affine above_hips_;
  PerBone<std::optional<Bone>> carrier_;  ///< A bone's carrier is the nearest bone above it in the node hierarchy.
  PerBone<Transform> parent_parts_;       ///< Each entry is the world transform of a bone's parent node at rest.
};

}  // namespace rigcheck
