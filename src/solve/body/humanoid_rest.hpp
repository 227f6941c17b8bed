// solve/body/ poses a humanoid: it retargets motion, follows trackers, sits, looks and moves the face. Rigs differ in
// the axes of their joints, so a pose is carried as turns, which are rotations in world space away from the rest pose.
// HumanoidRest makes local transforms of them for one rig.
#pragma once

#include <span>

#include "rig/node_property.hpp"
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

/// A body pose says where the hips are, in world space, and how each bone has turned.
struct BodyPose {
  BoneTurns turns{Eigen::Quaterniond::Identity()};
  Eigen::Vector3d hips = Eigen::Vector3d::Zero();
};

/// A rider is a node that carries skin and belongs to a bone, but does not hang on it.
struct Rider {
  NodeIndex node;
  Bone bone;
};

/// Holds a humanoid as it stands in one pose, called its rest, and poses it by turns from there. The humanoid must have
/// hips, and no node may be two bones.
class HumanoidRest {
 public:
  /// A link is a node that posing moves: a bone or a rider.
  struct Link {
    NodeIndex node = 0;
    Bone bone = Bone::hips;
    std::optional<Bone> carrier;  ///< This is the bone of the nearest link above, in the node hierarchy.
    /// A loose link does not hang on what it belongs to, so it has to be moved as well as turned. The hips are loose.
    bool is_loose = false;
    Affine parent;  ///< This is the world transform of the node's parent at rest.
    Transform parent_parts;
  };

  /// Takes the pose that the asset stores.
  HumanoidRest(const Rig& rig, Humanoid humanoid);
  /// If `axes` are not given, a VRM stands as its version prescribes, and any other rig is measured.
  HumanoidRest(const Rig& rig, Humanoid humanoid, Pose rest, std::span<const Rider> riders,
               const std::optional<Eigen::Quaterniond>& axes = std::nullopt);

  [[nodiscard]] const Humanoid& bones() const { return humanoid_; }
  [[nodiscard]] bool has(Bone bone) const { return humanoid_.has(bone); }
  [[nodiscard]] NodeIndex node(Bone bone) const { return humanoid_.nodes[bone].value(); }
  [[nodiscard]] const Pose& pose() const { return rest_; }
  /// Lists the links, parents first.
  [[nodiscard]] std::span<const Link> links() const { return links_; }
  /// Gives the bone's position at rest, in world space and in metres.
  [[nodiscard]] Eigen::Vector3d position(Bone bone) const { return rest_.world[node(bone)].translation(); }
  /// Gives the rotation that takes +X to the character's left, +Y to its up and +Z to its front.
  [[nodiscard]] const Eigen::Quaterniond& axes() const { return axes_; }
  [[nodiscard]] Eigen::Vector3d up() const { return axes_ * Eigen::Vector3d::UnitY(); }
  /// Gives the direction from one bone to another in the body's axes, or nothing if one is missing or they coincide.
  [[nodiscard]] std::optional<Eigen::Vector3d> line(Bone from, Bone to) const;
  /// Measures the left leg along its bones, from the hip joint to the ankle. Gives 0 if one of those bones is missing.
  [[nodiscard]] double leg_length() const;
  /// Gives the diagonal of a box around the bones.
  [[nodiscard]] double size() const;

  /// Gives where a pose puts the joint of a bone, in world space.
  [[nodiscard]] Eigen::Vector3d joint(const BodyPose& body, Bone bone) const;
  /// Lists the properties that `set_pose` may change from what the asset stores, sorted. They take in the rotation of
  /// each of `turned`.
  [[nodiscard]] std::vector<NodeProperty> posed_properties(std::span<const Bone> turned) const;
  /// Sets the local transforms that give a pose, provided that the nodes above the body are as the asset stores them.
  void set_pose(const BodyPose& body, std::span<Transform> locals) const;
  /// Sets only the local rotation of one bone.
  void set_turn(Bone bone, const BoneTurns& turns, std::span<Transform> locals) const;

 private:
  [[nodiscard]] Eigen::Quaterniond measured_axes() const;
  void find_links(const Rig& rig, std::span<const Rider> riders);
  void set_rotation(const Link& link, const BoneTurns& turns, Transform& local) const;

  Humanoid humanoid_;
  Pose rest_;
  Eigen::Quaterniond axes_;
  PerBone<std::optional<Bone>> parents_;
  std::vector<Link> links_;
  std::vector<PoseOverride> departures_;  ///< The rest differs in these properties from what the asset stores.
};

/// Snaps a unit vector to the nearest coordinate axis, if it is within `degrees` of that axis.
[[nodiscard]] Eigen::Vector3d snapped_to_axis(const Eigen::Vector3d& direction, double degrees = 90);

/// Says whether the hips are high enough at rest for their height to tell the size of the body.
[[nodiscard]] bool stands_on_ground(const HumanoidRest& humanoid);

}  // namespace rigcheck
