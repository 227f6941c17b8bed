#include "solve/springs/rest_push.hpp"

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

/// A tail gets one second to settle, in the steps of a runtime that draws 60 frames a second.
constexpr std::size_t kStepsPerSecond = 60;
/// A tail that points straight at a collider's centre balances there until the body stirs. A nudge of this share of the
/// bone's length stands for that.
constexpr double kNudge = 0.02;

/// `bone` leads from the head to where the tail would be with no collider. Gives where it leads once it has settled.
Vector3d settled(const Vector3d& head, const Vector3d& bone, const SpringSettings& settings,
                 std::span<const PlacedCollider> colliders) {
  const double length = bone.norm();
  const Vector3d pull = settings.stiffness / kStepsPerSecond * bone.normalized();
  Vector3d tail = head + bone + kNudge * length * bone.unitOrthogonal();
  for (std::size_t step = 0; step < kStepsPerSecond; ++step) {
    tail = at_bone_length(head, length, tail + pull, tail);
    for (const PlacedCollider& collider : colliders) {
      const Vector3d push = collider_push(collider, tail, settings.hit_radius);
      if (!push.isZero(0)) tail = at_bone_length(head, length, tail + push, tail);
    }
  }
  return tail.allFinite() ? Vector3d(tail - head) : bone;
}

}  // namespace

std::vector<RestPush> rest_pushes(std::span<const SwingingBone> bones, std::span<const PlacedCollider> colliders,
                                  StepBudget& budget) {
  std::vector<RestPush> pushes;
  // Each bone's move takes a point that it carries from its place at rest to its place now.
  std::vector<Eigen::Isometry3d> moves;
  for (const SwingingBone& bone : bones) {
    if (!budget.spend(colliders.size())) return {};
    RestPush push = bone.carrier ? pushes[*bone.carrier] : RestPush();
    Eigen::Isometry3d move = bone.carrier ? moves[*bone.carrier] : Eigen::Isometry3d::Identity();
    const Vector3d head = move * bone.head;
    const Vector3d tail = move * bone.tail;
    bool touches = false;
    for (std::size_t i = 0; i < colliders.size(); ++i) {
      const double depth = collider_push(colliders[i], tail, bone.settings.hit_radius).norm();
      touches = touches || depth > 0;
      if (depth > push.depth && std::isfinite(depth)) {
        push.depth = depth;
        push.collider = i;
      }
    }
    if (touches && direction_between(head, tail)) {
      if (!budget.spend(kStepsPerSecond * (colliders.size() + 1))) return {};
      const Eigen::Quaterniond turn = shortest_arc(tail - head, settled(head, tail - head, bone.settings, colliders));
      move.pretranslate(-head).prerotate(turn).pretranslate(head);
    }
    push.distance = (move * bone.tail - bone.tail).norm();
    push.reach += (bone.tail - bone.head).norm();
    pushes.push_back(push);
    moves.push_back(move);
  }
  return pushes;
}

}  // namespace rigcheck
