#pragma once

#include "solve/reference/reference.hpp"

namespace rigcheck {

/// A footing says where in its world a motion takes place.
struct Footing {
  Eigen::Vector3d ground;  ///< The avatar stands where this point of the floor is.
  /// This turn about the up axis leads from the way that the reference faces to what counts as ahead.
  Eigen::Quaterniond heading = Eigen::Quaterniond::Identity();
};

/// Carries poses from one humanoid over to another, of any size, rest axes and optional bones.
class Retargeter {
 public:
  /// The references have to outlive the retargeter. `rig` is the motion's.
  Retargeter(const Rig& rig, const Reference& motion, const Footing& footing, const Reference& target);

  /// Gives the target's pose for a pose of the motion. A bone that the motion lacks, or flattens, follows its parent.
  [[nodiscard]] BodyPose carried(const Pose& played) const;
  /// Gives where a joint of the motion is, scaled and in the target's axes. Its height is measured from where it is in
  /// the T-pose.
  [[nodiscard]] Eigen::Vector3d lifted(Bone bone, const Pose& played) const;
  /// Gives the factor by which lengths grow on the way, which is the ratio of the heights of the hips.
  [[nodiscard]] double scale() const { return scale_; }

 private:
  struct Source {
    Bone bone;
    NodeIndex node;
    Eigen::Quaterniond from_t_pose;  ///< The node's world rotation times this is the bone's turn, but for the facing.
    std::optional<NodeIndex> end;    ///< If this is set, the bone is then swung to point at this node.
    Eigen::Vector3d line;            ///< The bone points this way in the T-pose, in the target's world.
  };

  [[nodiscard]] Eigen::Vector3d carried(NodeIndex node, const Pose& played) const;

  const Reference& motion_;
  const Reference& target_;
  Eigen::Quaterniond facing_;  ///< This turns the motion's world onto the target's.
  std::vector<Source> sources_;
  Eigen::Vector3d from_;
  Eigen::Vector3d to_;
  NodeIndex hips_;
  double scale_ = 1;
};

}  // namespace rigcheck
