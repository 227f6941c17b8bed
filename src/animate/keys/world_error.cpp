#include "animate/keys/world_error.hpp"

#include <algorithm>
#include <cmath>

#include "solve/playback.hpp"

namespace rigcheck {
namespace {

Eigen::Matrix3d unit_axes(const Affine& affine) {
  Eigen::Matrix3d axes = affine.linear();
  for (int i = 0; i < 3; ++i) axes.col(i).normalize();
  return axes;
}

/// Nearly always, the axes are square and as long in `a` as in `b`. The angle then takes only one root.
[[gnu::flatten]] std::optional<double> radians_between_alike(const Affine& a, const Affine& b) {
  double product = 1;
  double squared_chords = 0;
#pragma GCC unroll 3
  for (int i = 0; i < 3; ++i) {
    const double squared = a.matrix().col(i).squaredNorm();
    if (!(std::abs(b.matrix().col(i).squaredNorm() - squared) < 1e-12 * squared)) return std::nullopt;
    product *= squared;
    squared_chords += (a.matrix().col(i) - b.matrix().col(i)).squaredNorm() / squared;
  }
  const double volume = a.linear().determinant();
  if (!(volume * volume > (1 - 1e-6) * product)) return std::nullopt;
  const double sine = std::sqrt(squared_chords / 8);
  return 2 * (sine < 1e-3 ? sine : std::asin(std::min(sine, 1.0)));
}

}  // namespace

double radians_between(const Affine& a, const Affine& b) {
  if (const auto radians = radians_between_alike(a, b)) return *radians;
  const Eigen::Matrix3d axes = unit_axes(a);
  // Axes that are all but square need no costly decomposition, and flattened ones have no single rotation.
  const double volume = std::abs(axes.determinant());
  if (volume > 1e-6 && volume < 1 - 1e-6) return decompose(a).rotation.angularDistance(decompose(b).rotation);
  return 2 * std::asin(std::min((axes - unit_axes(b)).norm() / std::sqrt(8.0), 1.0));
}

WatchedNodes::WatchedNodes(const Pipeline& pipeline, std::span<const NodeIndex> ignored)
    : pipeline_(pipeline),
      watched_(pipeline.rig().nodes.size()),
      carried_(pipeline.rig().nodes.size()),
      played_(pipeline.rest()) {
  const Rig& rig = pipeline.rig();
  std::vector<bool> is_ignored(rig.nodes.size());
  for (const NodeIndex node : ignored) is_ignored[node] = true;
  for (const NodeProperty& target : pipeline.driven()) watched_[target.node] = true;
  for (const NodeIndex node : rig.parents_first) {
    const auto parent = rig.nodes[node].parent;
    if (parent && watched_[*parent] && !is_ignored[node]) watched_[node] = true;
    if (watched_[node]) nodes_.push_back(node);
  }
  for (const Seat& seat : rig.seats) carried_[seat.node] = {seat.back, seat.knee, seat.foot};
  for (const VirtualTransform& transform : rig.virtual_transforms) {
    carried_[transform.parent].push_back(transform.offset.translation);
  }
}

std::vector<double> WatchedNodes::chain_lengths() const {
  const Rig& rig = pipeline_.rig();
  std::vector<double> lengths(rig.nodes.size());
  for (const NodeProperty& target : pipeline_.driven()) ++lengths[target.node];
  for (const NodeIndex node : nodes_) {
    if (const auto parent = rig.nodes[node].parent) lengths[node] += lengths[*parent];
  }
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    if (const auto parent = rig.nodes[*node].parent) lengths[*parent] = std::max(lengths[*parent], lengths[*node]);
  }
  return lengths;
}

std::vector<Curve> WatchedNodes::budgeted_curves(Player& player, std::span<const float> times,
                                                 const WorldError& tolerance) const {
  const Rig& rig = pipeline_.rig();
  // A lever starts above zero, so that it is safe to divide by.
  std::vector<double> lever(rig.nodes.size(), 1e-9);
  std::vector<double> offset(rig.nodes.size(), 0);
  for (const float time : times) {
    const Pose& pose = player.solve(time).pose;
    for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
      const Affine& world = pose.world[*node];
      const Affine above = parent_world(rig, pose, *node);
      for (const auto& point : carried_[*node]) lever[*node] = std::max(lever[*node], (world.linear() * point).norm());
      const double from_parent = (world.translation() - above.translation()).norm();
      offset[*node] = std::max(offset[*node], from_parent);
      if (const auto parent = rig.nodes[*node].parent)
        lever[*parent] = std::max(lever[*parent], lever[*node] + from_parent);
    }
  }
  const std::vector<double> chains = chain_lengths();
  std::vector<Curve> curves;
  for (const NodeProperty& target : pipeline_.driven()) {
    const bool moves = target.property == Property::translation;
    const double whole =
        moves ? tolerance.metres : std::min(to_radians(tolerance.degrees), tolerance.metres / lever[target.node]);
    // An error in a quaternion gives twice that error in the angle.
    const double rounding = kRounding * (moves ? offset[target.node] : 2 * lever[target.node]);
    curves.push_back({target, whole / chains[target.node], {}, rounding});
  }
  return curves;
}

WorldError WatchedNodes::compare(const Frame& solved, std::span<const Channel> channels, std::span<WorldError> errors) {
  const Rig& rig = pipeline_.rig();
  for (const NodeIndex node : nodes_) played_.local[node] = solved.pose.local[node];
  play_channels(channels, solved.time, played_.local);
  WorldError worst;
  for (const NodeIndex node : nodes_) {
    const auto parent = rig.nodes[node].parent;
    if (parent && !watched_[*parent]) played_.world[*parent] = solved.pose.world[*parent];
    update_world(rig, node, played_);
    const Affine& wanted = solved.pose.world[node];
    const Affine& actual = played_.world[node];
    WorldError error{to_degrees(radians_between(wanted, actual)), (wanted.translation() - actual.translation()).norm()};
    for (const auto& point : carried_[node]) error.widen({0, (wanted * point - actual * point).norm()});
    if (!std::isfinite(error.degrees + error.metres)) refuse_overflow(rig, node, solved.time);
    errors[node].widen(error);
    worst.widen(error);
  }
  return worst;
}

void WatchedNodes::spread_to_ancestors(std::span<WorldError> errors) const {
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    if (const auto parent = pipeline_.rig().nodes[*node].parent) errors[*parent].widen(errors[*node]);
  }
}

}  // namespace rigcheck
