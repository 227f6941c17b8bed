#pragma once

#include <span>

#include "rig/pose.hpp"

namespace rigcheck {

/// For each bone, a rotation in world space from where it is at rest.
using BoneTurns = PerBone<Eigen::Quaterniond>;

/// Two bones that make a straight segment of a limb, and where it points in a T-pose that faces +Z.
struct LimbSegment {
  Bone from;
  Bone to;
  Eigen::Vector3d direction;
};

/// Upper arms, forearms, thighs and shins, each before the one that hangs on it.
[[nodiscard]] std::span<const LimbSegment> limb_segments();

/// A humanoid as it stands at rest, and how to pose it by turns from there. It has hips, and no node is two bones.
class HumanoidRest {
 public:
  HumanoidRest(const Rig& rig, Humanoid humanoid);

  [[nodiscard]] const Humanoid& bones() const { return humanoid_; }
  [[nodiscard]] NodeIndex node(Bone bone) const { return humanoid_.nodes[bone].value(); }
  [[nodiscard]] const Pose& pose() const { return rest_; }
  /// World space, metres.
  [[nodiscard]] Eigen::Vector3d position(Bone bone) const { return rest_.world[node(bone)].translation(); }
  /// Takes +X to the character's left, +Y to its up and +Z to its front. A VRM stands as its version prescribes; any
  /// other rig is measured.
  [[nodiscard]] const Eigen::Quaterniond& axes() const { return axes_; }
  /// From the hip joint to the ankle, along the bones; 0 if it lacks those.
  [[nodiscard]] double leg_length() const;

  /// The turns that bring its limbs to a T-pose: none for a VRM or a VRM animation, which runtimes take to rest in one.
  [[nodiscard]] BoneTurns t_pose() const;

  /// Sets the local rotation of `bone` so that it is turned so, if its ancestors are and other nodes are at rest.
  void set_turn(Bone bone, const BoneTurns& turns, std::span<Transform> locals) const;
  /// Likewise puts the hips at a point in world space.
  void set_hips(const Eigen::Vector3d& position, std::span<Transform> locals) const;

 private:
  [[nodiscard]] Eigen::Quaterniond measured_axes() const;

  Humanoid humanoid_;
  Pose rest_;
  Eigen::Quaterniond axes_;
  Affine above_hips_;
  PerBone<std::optional<Bone>> carrier_;  ///< The nearest bone above each in the node hierarchy.
  PerBone<Transform> parent_parts_;       ///< The world transform of each bone's parent node.
};

}  // namespace rigcheck
