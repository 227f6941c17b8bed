#pragma once

#include <span>
#include <vector>

#include "rig/pose.hpp"
#include "solve/springs/colliders.hpp"

namespace rigcheck {

/// A spring joint is a node that a spring turns toward its tail.
struct SpringJoint {
  NodeIndex node = 0;
  Eigen::Vector3d tail = Eigen::Vector3d::Zero();  ///< The tail rests here, in the node's own space.
  std::optional<NodeIndex> child;  ///< If the tail is a child of the node, it goes wherever a pose moves that child.
  SpringSettings settings;
  std::optional<NodeIndex> center;  ///< The tail is carried along with this node, and feels no inertia from its motion.
  std::span<const std::size_t> collider_groups;  ///< These are positions in `Avatar::collider_groups`.
};

/// Moves the tails of spring joints one step at a time, by the algorithm of VRMC_springBone. Unlike the other solvers
/// it remembers the step before, so its poses have to come in order.
class SpringSolver {
 public:
  /// No two of `joints` may have the same node. Both `rig` and `joints` must outlive the solver.
  SpringSolver(const Rig& rig, std::span<const SpringJoint> joints, double step_seconds);

  /// Lists the nodes whose local and world transforms have to be up to date in each pose, parents first.
  [[nodiscard]] const std::vector<NodeIndex>& nodes() const { return nodes_; }

  /// Puts each tail at rest in `pose`, with no speed.
  void start(const Pose& pose);
  /// Lets one step of time pass, at the end of which the body is in `pose`.
  void step(const Pose& pose);
  /// Puts the body in `pose` with no time passing. Each chain goes along with the node that it hangs on, and keeps its
  /// shape and its speed as that node sees them.
  void carry_to(const Pose& pose);

  /// Gives the local rotation of one of the joints.
  [[nodiscard]] const Eigen::Quaterniond& rotation(std::size_t joint) const {
    return pose_.local[joints_[joint].node].rotation;
  }

 private:
  /// The points are in world space, in metres.
  struct Tail {
    Eigen::Vector3d now = Eigen::Vector3d::Zero();
    Eigen::Vector3d before = Eigen::Vector3d::Zero();
  };
  struct Center {
    NodeIndex node = 0;
    Affine world = Affine::Identity();
    Affine move = Affine::Identity();  ///< This takes a point from its place in the last step to its place now.
  };

  void take_body(const Pose& pose);
  void update_swung();
  void follow_centers();
  void place_colliders_on(NodeIndex node);
  void swing(std::size_t joint);
  [[nodiscard]] Eigen::Vector3d bone_at_rest(const SpringJoint& joint) const;

  const Rig& rig_;
  std::span<const SpringJoint> joints_;
  double step_seconds_;
  std::vector<NodeIndex> nodes_;
  std::vector<NodeIndex> swung_;  ///< These of `nodes_` are joints or lie below one. Parents come first.
  std::vector<std::optional<std::size_t>> joint_at_;    ///< Each node that is a joint has its position in `joints_`.
  std::vector<std::vector<std::size_t>> colliders_on_;  ///< Each node has its positions in `Avatar::colliders`.
  std::vector<PlacedCollider> placed_;                  ///< These are in the order of `Avatar::colliders`.
  std::vector<Center> centers_;
  std::vector<std::optional<std::size_t>> center_of_;  ///< Each joint that has a center has its position in `centers_`.
  bool swings_a_reference_ = false;                    ///< This is set if a spring moves a collider or a center.
  std::vector<Tail> tails_;
  Pose pose_;
};

}  // namespace rigcheck
