#include "animate/springs/loop_match.hpp"

#include <algorithm>

#include "rig/channel_keys.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

double size_of(const Rig& rig) {
  Eigen::AlignedBox3d box;
  for (const Affine& world : rest_pose(rig).world) box.extend(world.translation());
  return longest_side(box);
}

/// Compares the two poses node by node.
struct Ends {
  const Rig& rig;
  const Pose& first;
  const Pose& last;
  double most_metres;

  /// Gives the shift that the node makes by itself, in world space.
  [[nodiscard]] Vector3d own_shift(NodeIndex node) const {
    return parent_world(rig, first, node).linear() * (last.local[node].translation - first.local[node].translation);
  }
  [[nodiscard]] bool shifts(NodeIndex node) const { return own_shift(node).norm() > most_metres; }
  [[nodiscard]] bool turns(NodeIndex node) const {
    return first.local[node].rotation.angularDistance(last.local[node].rotation) > kLoopSeam.turn;
  }
  [[nodiscard]] bool stretches(NodeIndex node) const {
    const Vector3d& scale = first.local[node].scale;
    return (last.local[node].scale - scale).norm() > kLoopSeam.stretch * scale.norm();
  }
  [[nodiscard]] bool leans(NodeIndex node) const {
    const auto up_in = [&](const Pose& pose) -> Vector3d { return pose.world[node].linear().row(1); };
    return angle_between(up_in(first), up_in(last)) > kLoopSeam.turn;
  }
};

}  // namespace

bool ends_as_it_starts(const Rig& rig, const Pose& first, const Pose& last, const std::vector<NodeIndex>& carried,
                       std::span<const NodeIndex> ignored) {
  const Ends ends{rig, first, last, kLoopSeam.shift * size_of(rig)};
  const std::vector<NodeIndex> carriers = with_ancestors(rig, carried);
  const auto traveller = std::ranges::find_if(carriers, [&](NodeIndex node) { return ends.shifts(node); });
  const auto turner = std::ranges::find_if(carriers, [&](NodeIndex node) { return ends.turns(node); });
  const bool travels = traveller != carriers.end();
  const Vector3d travel = travels ? ends.own_shift(*traveller) : Vector3d::Zero();
  if (std::abs(travel.y()) > ends.most_metres) return false;
  return std::ranges::all_of(rig.parents_first, [&](NodeIndex node) {
    if (std::ranges::binary_search(ignored, node)) return true;
    // Feet that hang on the root travel by keys of their own.
    if (ends.shifts(node) && (ends.own_shift(node) - travel).norm() > ends.most_metres) return false;
    const bool may_turn = travels && turner != carriers.end() && node == *turner && !ends.leans(node);
    return !ends.stretches(node) && (may_turn || !ends.turns(node));
  });
}

}  // namespace rigcheck
