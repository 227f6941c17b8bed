#pragma once

#include <functional>

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Moves parts of a body that is already in some pose. A part is a bone with all the bones beyond it, wherever their
/// nodes hang.
class BodyMover {
 public:
  /// `rig` and `body` have to outlive the mover. It can move `bones`, and tell where `watched` are too.
  BodyMover(const Rig& rig, const HumanoidRest& body, std::span<const Bone> bones, std::span<const Bone> watched = {});

  /// Lists the nodes whose world transforms the mover reads and keeps up to date, parents first.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }
  /// Lists the mover's bones and the nodes between them, whose local transforms `reset` replaces.
  [[nodiscard]] const std::vector<NodeIndex>& reset_nodes() const { return reset_nodes_; }
  /// Lists the properties that keep the loose links attached.
  [[nodiscard]] std::vector<NodeProperty> attaching_properties() const;

  [[nodiscard]] Eigen::Vector3d position(Bone bone, const Pose& pose) const {
    return pose.world[body_.node(bone)].translation();
  }
  /// Gives a bone's turn from the body's rest.
  [[nodiscard]] Eigen::Quaterniond turn_of(Bone bone, const Pose& pose) const;

  /// Puts the mover's bones back as they are at rest, on whatever they hang on. The rest of the body goes along.
  void reset(Pose& pose) const;
  /// Turns a part about its joint, in world space.
  void turn(Bone bone, const Eigen::Quaterniond& by, Pose& pose) const;
  /// Moves the whole body, in world space.
  void shift(const Eigen::Vector3d& by, Pose& pose) const;

 private:
  using Link = HumanoidRest::Link;
  /// Gives where a link should be in the world, or nothing if it should keep its local transform.
  using Goal = std::function<std::optional<Affine>(const Link&)>;

  [[nodiscard]] bool is_in_part(std::optional<Bone> bone, Bone top) const;
  void move(Bone top, const Affine& by, Pose& pose) const;
  void place(const Goal& goal, Pose& pose) const;

  const Rig& rig_;
  const HumanoidRest& body_;
  PerBone<bool> is_own_;
  std::vector<const Link*> links_;  ///< These are the links that the mover may change, parents first.
  std::vector<NodeIndex> nodes_;
  std::vector<NodeIndex> reset_nodes_;
};

}  // namespace rigcheck
