#include "solve/springs/spring_solver.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

/// A pull of this many metres in a step drowns out all else, and its square is still a number.
constexpr double kLongestPull = 1e100;

Vector3d pull(const Vector3d& direction, double metres) {
  return direction * std::clamp(metres, -kLongestPull, kLongestPull);
}

/// Gives the turn and the shift that take `from` to `to`, whatever their scales.
Affine rigid_move(const Affine& from, const Affine& to) {
  Affine move = Affine::Identity();
  move.linear() = (decompose(to).rotation * decompose(from).rotation.conjugate()).toRotationMatrix();
  move.translation() = to.translation() - move.linear() * from.translation();
  return move;
}

}  // namespace

SpringSolver::SpringSolver(const Rig& rig, std::span<const SpringJoint> joints, double step_seconds)
    : rig_(rig),
      joints_(joints),
      step_seconds_(std::min(step_seconds, kLongestPull)),
      joint_at_(rig.nodes.size()),
      colliders_on_(rig.nodes.size()),
      placed_(rig.avatar.colliders.size()),
      center_of_(joints.size()),
      tails_(joints.size()),
      pose_(rest_pose(rig)) {
  std::vector<NodeIndex> read;
  std::set<const std::size_t*> lists;
  std::set<std::size_t> groups;
  std::map<NodeIndex, std::size_t> center_at;
  for (std::size_t i = 0; i < joints.size(); ++i) {
    const SpringJoint& joint = joints[i];
    joint_at_[joint.node] = i;
    read.push_back(joint.child.value_or(joint.node));
    // The joints of a spring share its list of groups, which may be long.
    if (lists.insert(joint.collider_groups.data()).second)
      groups.insert(joint.collider_groups.begin(), joint.collider_groups.end());
    if (!joint.center) continue;
    const auto [entry, is_new] = center_at.try_emplace(*joint.center, centers_.size());
    if (is_new) centers_.push_back({*joint.center});
    center_of_[i] = entry->second;
  }
  std::set<std::size_t> colliders;
  for (const std::size_t group : groups)
    colliders.insert(rig.avatar.collider_groups[group].begin(), rig.avatar.collider_groups[group].end());
  for (const std::size_t collider : colliders) {
    read.push_back(rig.avatar.colliders[collider].node);
    colliders_on_[read.back()].push_back(collider);
  }
  for (const Center& center : centers_) read.push_back(center.node);

  nodes_ = with_ancestors(rig, read);
  std::vector<bool> is_swung(rig.nodes.size());
  for (const NodeIndex node : nodes_) {
    const auto parent = rig.nodes[node].parent;
    if (!joint_at_[node] && !(parent && is_swung[*parent])) continue;
    is_swung[node] = true;
    swung_.push_back(node);
    swings_a_reference_ = swings_a_reference_ || !colliders_on_[node].empty() || center_at.contains(node);
  }
}

void SpringSolver::start(const Pose& pose) {
  for (const SpringJoint& joint : joints_) pose_.local[joint.node].rotation = rig_.nodes[joint.node].rest.rotation;
  take_body(pose);
  update_swung();
  follow_centers();
  for (std::size_t i = 0; i < joints_.size(); ++i) {
    const NodeIndex node = joints_[i].node;
    tails_[i].before = tails_[i].now =
        pose_.world[node].translation() + parent_world(rig_, pose_, node).linear() * bone_at_rest(joints_[i]);
  }
}

void SpringSolver::step(const Pose& pose) {
  take_body(pose);
  // Until its own turn comes, a chain that carries a collider or a center keeps the shape that it had in the last step.
  if (swings_a_reference_) update_swung();
  follow_centers();
  for (const NodeIndex node : nodes_) place_colliders_on(node);
  for (const NodeIndex node : swung_) {
    if (const auto joint = joint_at_[node]) swing(*joint);
    update_world(rig_, node, pose_);
    place_colliders_on(node);
  }
}

void SpringSolver::carry_to(const Pose& pose) {
  std::vector<Affine> above;
  above.reserve(joints_.size());
  for (const SpringJoint& joint : joints_) above.push_back(parent_world(rig_, pose_, joint.node));
  take_body(pose);
  update_swung();
  follow_centers();
  for (std::size_t i = 0; i < joints_.size(); ++i) {
    const Affine move = rigid_move(above[i], parent_world(rig_, pose_, joints_[i].node));
    tails_[i] = {move * tails_[i].now, move * tails_[i].before};
  }
}

void SpringSolver::take_body(const Pose& pose) {
  for (const NodeIndex node : nodes_) {
    const Transform& local = pose.local[node];
    pose_.local[node] = {local.translation, joint_at_[node] ? pose_.local[node].rotation : local.rotation, local.scale};
    pose_.world[node] = pose.world[node];
  }
}

void SpringSolver::update_swung() {
  for (const NodeIndex node : swung_) update_world(rig_, node, pose_);
}

void SpringSolver::follow_centers() {
  for (Center& center : centers_) {
    const Affine& world = pose_.world[center.node];
    center.move = world * center.world.inverse();
    // A center that was scaled to nothing has no space to measure in.
    if (!center.move.matrix().allFinite()) center.move.setIdentity();
    center.world = world;
  }
}

void SpringSolver::place_colliders_on(NodeIndex node) {
  for (const std::size_t collider : colliders_on_[node])
    placed_[collider] = place_collider(rig_.avatar.colliders[collider], pose_.world[node]);
}

/// Gives the way from the joint to its tail while the joint has its rest rotation, in the parent's space.
Vector3d SpringSolver::bone_at_rest(const SpringJoint& joint) const {
  const Vector3d& tail = joint.child ? pose_.local[*joint.child].translation : joint.tail;
  return rig_.nodes[joint.node].rest.rotation * pose_.local[joint.node].scale.cwiseProduct(tail);
}

void SpringSolver::swing(std::size_t joint) {
  const SpringJoint& spring = joints_[joint];
  const SpringSettings& settings = spring.settings;
  Tail& tail = tails_[joint];
  Transform& local = pose_.local[spring.node];
  local.rotation = rig_.nodes[spring.node].rest.rotation;
  const Affine parent = parent_world(rig_, pose_, spring.node);
  const Vector3d head = parent * local.translation;
  const Vector3d bone = bone_at_rest(spring);
  const Vector3d resting = head + parent.linear() * bone;
  const auto axis = direction_between(head, resting);
  if (!axis) {
    // A bone that a scale has taken away waits at rest, and so does not lash out when it comes back.
    tail = {resting, resting};
    return;
  }
  if (const auto center = center_of_[joint])
    tail = {centers_[*center].move * tail.now, centers_[*center].move * tail.before};

  const double length = (resting - head).norm();
  const Vector3d free = tail.now + (1 - settings.drag) * (tail.now - tail.before) +
                        pull(*axis, step_seconds_ * settings.stiffness) +
                        pull(settings.gravity_direction, step_seconds_ * settings.gravity_power);
  Vector3d next = at_bone_length(head, length, free, resting);
  for (const std::size_t group : spring.collider_groups) {
    for (const std::size_t collider : rig_.avatar.collider_groups[group]) {
      const Vector3d push = collider_push(placed_[collider], next, settings.hit_radius);
      if (!push.isZero(0)) next = at_bone_length(head, length, next + push, next);
    }
  }
  tail = {next, tail.now};
  // The turn is found in the parent's space, where it acts, so that the bone meets its tail under any scale or mirror.
  if (const auto toward = offset_in(parent, next - head)) {
    const Eigen::Quaterniond turned = shortest_arc(bone, *toward) * local.rotation;
    if (turned.coeffs().allFinite()) local.rotation = turned;
  }
}

}  // namespace rigcheck
