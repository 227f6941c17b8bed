#include "solve/body/look_at.hpp"

#include <algorithm>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

/// All these vectors are in one joint's space, and `forward` has length 1.
struct Aim {
  Vector3d forward;
  Vector3d offset;
  Vector3d up;
  Vector3d target;
  Vector3d sky;
};

Quaterniond full_correction(const Aim& aim) {
  const double along = aim.forward.dot(aim.offset);
  const double reach_squared = aim.target.squaredNorm() - (aim.offset.squaredNorm() - along * along);
  if (!(reach_squared >= 0) || !std::isfinite(reach_squared) || aim.target.norm() < 1e-9)
    return Quaterniond::Identity();
  Quaterniond swing = shortest_arc(aim.offset + (std::sqrt(reach_squared) - along) * aim.forward, aim.target);

  const Vector3d axis = aim.target.normalized();
  const Vector3d from = (swing * aim.up).normalized().cross(axis);
  const Vector3d to = aim.sky.normalized().cross(axis);
  // Straight above or below there is no plane to twist into, and rounding must not choose one.
  constexpr double kLeastSine = 1e-5;
  if (from.norm() < kLeastSine || to.norm() < kLeastSine) return swing;
  return Eigen::AngleAxisd(std::atan2(from.cross(to).dot(axis), from.dot(to)), axis) * swing;
}

Quaterniond weighted(Quaterniond turn, double weight) {
  // A half turn can go either way round, and rounding must not choose which.
  Eigen::Index largest = 0;
  turn.vec().cwiseAbs().maxCoeff(&largest);
  if (std::abs(turn.w()) > 1e-7 ? turn.w() < 0 : turn.vec()[largest] < 0) turn.coeffs() *= -1;
  return Quaterniond(weight * turn.coeffs() + (1 - weight) * Quaterniond::Identity().coeffs()).normalized();
}

/// Gives a joint's share of a turn, under a limit. It takes more than `share` if the joints after it could not make up
/// the rest.
Quaterniond limited(const Quaterniond& whole, double share, double limit, std::size_t joints_after) {
  const Vector3d vector = to_rotation_vector(whole);
  const double usual = to_rotation_vector(weighted(whole, share)).norm();
  const double needed = vector.norm() - limit * static_cast<double>(joints_after);
  return from_rotation_vector(std::min(std::max(usual, needed), limit) * vector.normalized());
}

/// Gives how much a limited chain still cares for a target, from 1 where it can reach it to 0 straight behind. There
/// the shorter way round changes sides, and the head would snap.
double interest(const LookChain& chain, const Vector3d& sight, const Vector3d& to_target) {
  const double reach =
      std::clamp(*chain.limit * static_cast<double>(chain.joints.size()), to_radians(100), to_radians(130));
  return 1 - smooth_step(reach, to_radians(170), angle_between(sight, to_target));
}

/// A joint's space includes its own scale, but its rotation comes after that, so a mirror has to be undone.
Quaterniond before_scale(Quaterniond turn, const Vector3d& scale) {
  const Vector3d signs = scale.cwiseSign();
  turn.vec() = signs.prod() * signs.cwiseProduct(turn.vec());
  return turn;
}

}  // namespace

void look_at(const LookChain& chain, const Vector3d& target, Pose& pose) {
  const Affine& head = pose.world[chain.joints.front().node];
  Vector3d eye = head * chain.offset;
  Vector3d sight = head.linear() * chain.forward;
  const double care = chain.limit ? chain.weight * interest(chain, sight, target - eye) : chain.weight;
  for (const LookChain::Joint& joint : chain.joints) {
    const Affine& world = pose.world[joint.node];
    const auto forward = offset_in(world, sight);
    const auto offset = offset_in(world, eye - world.translation());
    const auto goal = offset_in(world, target - world.translation());
    const auto sky = offset_in(world, Vector3d::UnitY());
    if (!forward || !offset || !goal || !sky || forward->isZero(0)) continue;
    const auto joints_after = static_cast<std::size_t>(&chain.joints.back() - &joint);
    const double share = joints_after == 0 ? 1 : chain.joint_weight;
    const Quaterniond whole = full_correction({forward->normalized(), *offset, joint.up, *goal, *sky});
    const Quaterniond turn =
        chain.limit ? weighted(limited(whole, share, *chain.limit, joints_after), care) : weighted(whole, care * share);
    Transform& local = pose.local[joint.node];
    local.rotation = (local.rotation * before_scale(turn, local.scale)).normalized();
    eye = world * (turn * *offset);
    sight = world.linear() * (turn * *forward);
  }
}

double look_error(const LookChain& chain, const Vector3d& target, const Pose& pose) {
  const Affine& head = pose.world[chain.joints.front().node];
  const Vector3d sight = head.linear() * chain.forward;
  const auto wanted = direction_between(head * chain.offset, target);
  return wanted && !sight.isZero(0) ? angle_between(sight.stableNormalized(), *wanted) : std::numbers::pi;
}

}  // namespace rigcheck
