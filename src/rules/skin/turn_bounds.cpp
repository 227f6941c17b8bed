#include "rules/skin/turn_bounds.hpp"

#include <algorithm>
#include <cmath>

namespace rigcheck {
namespace {

/// A path of more nodes than this is not followed, and may turn by any amount.
constexpr std::size_t kLongestPath = 16;

/// Gives the furthest that a channel turns its node from rest, in radians. A mirror counts as any turn.
double largest_turn(const Channel& channel, const Transform& rest) {
  const SharedFloats& values = channel.values;
  if (channel.property == Property::translation) return 0;
  if (channel.interpolation == Interpolation::cubic_spline) return kAnyTurn;
  if (channel.property == Property::scale) return std::ranges::min(values) < 0 ? kAnyTurn : 0;
  const Eigen::Vector4f start = rest.rotation.coeffs().cast<float>();
  float least = 1;
  for (std::size_t i = 0; i < values.size(); i += 4) {
    const Eigen::Vector4f key(&values[i]);
    least = std::min(least, key.dot(start) * key.dot(start) / key.squaredNorm());
  }
  // Keys that are more than a quarter turn from rest may have a short way between them that leads further still.
  return least > 0.5F ? 2 * std::acos(std::sqrt(least)) : kAnyTurn;
}

}  // namespace

TurnBounds::TurnBounds(const Rig& rig, const Hierarchy& hierarchy)
    : rig_(rig), hierarchy_(hierarchy), turns_(rig.nodes.size()) {
  for (const Constraint& constraint : rig.constraints) turns_[constraint.destination] = kAnyTurn;
}

void TurnBounds::add_pair(NodeIndex one, NodeIndex other, double at_rest) {
  Path& path = paths_.emplace_back(Path{at_rest, {}});
  for (const auto& [from, to] : {std::pair{one, other}, {other, one}}) {
    for (std::optional<NodeIndex> node = from;
         node && !hierarchy_.is_ancestor(*node, to) && path.nodes.size() < kLongestPath;
         node = rig_.nodes[*node].parent)
      path.nodes.push_back(*node);
  }
  if (path.nodes.size() == kLongestPath) path.at_rest = kAnyTurn;
}

std::vector<std::size_t> TurnBounds::pairs_past(double turn, const Clip& clip) {
  std::vector<std::pair<NodeIndex, double>> before;
  for (const Channel& channel : clip.channels) {
    before.emplace_back(channel.node, turns_[channel.node]);
    turns_[channel.node] += largest_turn(channel, rig_.nodes[channel.node].rest);
  }
  std::vector<std::size_t> pairs;
  for (std::size_t i = 0; i < paths_.size(); ++i) {
    double most = paths_[i].at_rest;
    for (const NodeIndex node : paths_[i].nodes) most += turns_[node];
    if (most >= turn) pairs.push_back(i);
  }
  for (auto entry = before.rbegin(); entry != before.rend(); ++entry) turns_[entry->first] = entry->second;
  return pairs;
}

}  // namespace rigcheck
