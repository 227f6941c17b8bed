#include "ops/diff_rigs/clips/motion.hpp"

#include <map>
#include <set>

#include "base/limits.hpp"
#include "rig/node_property.hpp"
#include "solve/geometry.hpp"
#include "solve/playback.hpp"

namespace rigcheck::diffing {
namespace {

/// Beyond the fixed allowance, this many transforms may be worked out for each key.
constexpr double kStepsPerKey = 8;

/// Two key times are one instant if rounding could have parted them. This gives that gap in seconds.
double time_rounding(double time) {
  return std::max(1e-4, 1e-6 * time);
}

bool has_splines(const Clip& clip) {
  return std::ranges::count(clip.channels, Interpolation::cubic_spline, &Channel::interpolation) > 0;
}

/// A group matters only by what is below it, so the watched nodes are the landmarks and those that move a mesh.
std::vector<bool> find_watched(const Comparison& both) {
  const Version& before = both.before;
  std::vector<bool> is_watched(before.roles.size());
  std::vector<std::optional<NodeIndex>> movers(before.roles.size());
  for (const NodeIndex node : before.rig.parents_first) {
    const auto parent = before.rig.nodes[node].parent;
    const auto partner = both.nodes.after_of(node);
    const bool is_keyed = before.roles[node].is_keyed || (partner && both.after.roles[*partner].is_keyed);
    if (parent) movers[node] = movers[*parent];
    if (is_keyed || before.roles[node].is_landmark) movers[node] = node;
    is_watched[node] = before.roles[node].is_landmark;
    if (const JsonRef json = before.root["nodes"][node]; !json["mesh"] || json["skin"]) continue;
    is_watched[partner && !both.nodes.is_guess[node] ? node : movers[node].value_or(node)] = true;
  }
  for (NodeIndex node = 0; node < is_watched.size(); ++node) {
    const auto partner = both.nodes.after_of(node);
    is_watched[node] =
        is_watched[node] && partner && before.roles[node].is_solved && both.after.roles[*partner].is_solved;
  }
  return is_watched;
}

bool has_same_parent(const Comparison& both, NodeIndex node, NodeIndex partner) {
  const auto parent = both.before.rig.nodes[node].parent;
  const auto other = both.after.rig.nodes[partner].parent;
  return parent ? other && both.nodes.after_of(*parent) == other : !other;
}

}  // namespace

bool has_same_keys(const Channel& a, const Channel& b) {
  return a.interpolation == b.interpolation && a.times == b.times && a.values == b.values;
}

std::vector<double> times_to_compare(const TakeTiming& a, const TakeTiming& b, bool has_splines) {
  std::vector<double> keys{0};
  std::ranges::merge(a.keys, b.keys, std::back_inserter(keys));
  const auto is_step = [&](double time) {
    return std::ranges::binary_search(a.steps, time) || std::ranges::binary_search(b.steps, time);
  };
  const int parts = has_splines ? 4 : 2;
  std::vector<double> times;
  for (std::size_t first = 0; first < keys.size();) {
    std::size_t end = first + 1;
    while (end < keys.size() && keys[end] - keys[first] <= time_rounding(keys[first])) ++end;
    if (first > 0) {
      const double from = keys[first - 1];
      for (int part = 1; part < parts; ++part) times.push_back(std::lerp(from, keys[first], 1.0 * part / parts));
      // A value that jumps is furthest from one that glides just before the jump.
      const double just_before = keys[first] - time_rounding(keys[first]);
      if (just_before > times.back() && std::ranges::any_of(std::span(keys).subspan(first, end - first), is_step))
        times.push_back(just_before);
    }
    times.push_back(keys[end - 1]);
    first = end;
  }
  return times;
}

MotionComparer::MotionComparer(const Comparison& both)
    : both_(both),
      is_watched_(find_watched(both)),
      is_built_alike_(is_watched_.size()),
      corrections_(is_watched_.size()) {
  for (NodeIndex node = 0; node < is_watched_.size(); ++node) {
    const auto partner = both.nodes.after_of(node);
    if (!partner) continue;
    is_built_alike_[node] =
        has_same_parent(both, node, *partner) && std::ranges::all_of(kProperties, [&](Property property) {
          return value_of(both.before.rest.local[node], property) ==
                 value_of(both.after.rest.local[*partner], property);
        });
    const Affine& later = both.after.rest.world[*partner];
    const double allowed = both.before.roles[node].is_landmark ? 1 : 0;
    if (both.offset_of(node, both.before.rest, both.after.rest).share_of(both.tolerance) <= allowed) continue;
    if (!is_flattened(later)) corrections_[node] = later.inverse() * both.before.rest.world[node];
  }
  for (const Clip& clip : both.before.rig.clips()) all_keys_ += static_cast<double>(key_count(clip.channels));
  for (const Constraint& constraint : both.before.rig.constraints) is_built_alike_[constraint.destination] = false;
  for (const Constraint& constraint : both.after.rig.constraints) {
    if (const auto node = both.nodes.before_of(constraint.destination)) is_built_alike_[*node] = false;
  }
}

std::vector<NodeIndex> MotionComparer::suspects(const Clip& before, const Clip& after) const {
  std::vector<bool> is_alike = is_built_alike_;
  std::map<NodeProperty, const Channel*> unanswered;
  for (const Channel& channel : before.channels) unanswered[target_of(channel)] = &channel;
  for (const Channel& channel : after.channels) {
    const auto node = both_.nodes.before_of(channel.node);
    if (!node) continue;
    const auto found = unanswered.extract({*node, channel.property});
    if (!found || !has_same_keys(*found.mapped(), channel)) is_alike[*node] = false;
  }
  for (const auto& entry : unanswered) is_alike[entry.first.node] = false;
  std::vector<NodeIndex> nodes;
  for (const NodeIndex node : both_.before.rig.parents_first) {
    if (const auto parent = both_.before.rig.nodes[node].parent; parent && !is_alike[*parent]) is_alike[node] = false;
    if (is_watched_[node] && !is_alike[node]) nodes.push_back(node);
  }
  return nodes;
}

Offset MotionComparer::offset_at(NodeIndex node, const Pose& before, const Pose& after) const {
  const Offset plain = both_.offset_of(node, before, after);
  if (!corrections_[node]) return plain;
  // A node that moves alike from another rest transform has only that one change, which is judged with the rest pose.
  const Offset corrected =
      offset_between(before.world[node], after.world[*both_.nodes.after_of(node)] * *corrections_[node],
                     mean_scale(both_.before.rest.world[node]));
  return corrected.share_of(both_.motion_tolerance) < plain.share_of(both_.motion_tolerance) ? corrected : plain;
}

MotionGap MotionComparer::compare(const Clip& before, const Clip& after) const {
  const std::vector<NodeIndex> nodes = suspects(before, after);
  if (nodes.empty()) return {};
  std::vector<NodeIndex> partners;
  partners.reserve(nodes.size());
  for (const NodeIndex node : nodes) partners.push_back(*both_.nodes.after_of(node));
  Player earlier(both_.before.pipeline, *clip_take(before), nodes);
  Player later(both_.after.pipeline, *clip_take(after), partners);
  const std::vector<double> times =
      times_to_compare(earlier.take().timing(), later.take().timing(), has_splines(before) || has_splines(after));

  const auto steps_per_frame = static_cast<double>(with_ancestors(both_.before.rig, nodes).size() +
                                                   with_ancestors(both_.after.rig, partners).size());
  // Each version has the allowance of a rule, of which a clip gets an even part or else its part of all the keys.
  const double part = std::max(1 / static_cast<double>(both_.before.rig.clips().size()),
                               static_cast<double>(key_count(before.channels)) / (all_keys_ + 1));
  const double steps =
      2 * part * limits::kPlayedSteps +
      kStepsPerKey * (static_cast<double>(key_count(before.channels)) + static_cast<double>(key_count(after.channels)));
  const double stride = std::max(1.0, static_cast<double>(times.size()) / std::max(steps / steps_per_frame, 2.0));

  MotionGap gap{.is_thinned = stride > 1};
  for (double next = 0; next < static_cast<double>(times.size()); next += stride) {
    const double time = times[static_cast<std::size_t>(next)];
    const Pose& was = earlier.solve(time).pose;
    const Pose& is = later.solve(time).pose;
    for (const NodeIndex node : nodes) {
      const Offset judged = offset_at(node, was, is);
      gap.is_over |= judged.share_of(both_.motion_tolerance) > 1;
      // A new rest transform does not by itself make a clip differ, but it does count in how far a bone is off.
      const bool is_corrected = corrections_[node] && both_.before.roles[node].is_landmark;
      const Offset offset = is_corrected ? both_.offset_of(node, was, is) : judged;
      // Of offsets that differ only by rounding, the earliest and topmost is nearest to the cause.
      if (const double rank = offset.rank(both_.motion_tolerance); rank > gap.rank * (1 + 1e-5))
        gap = {offset, rank, gap.is_over, time, node, node, gap.is_thinned};
    }
  }
  if (!gap.is_over) return gap;
  const Pose& was = earlier.solve(gap.time).pose;
  const Pose& is = later.solve(gap.time).pose;
  const Hierarchy& hierarchy = both_.before.analysis.hierarchy();
  const auto top = std::ranges::find_if(nodes, [&](NodeIndex node) {
    return hierarchy.is_ancestor(node, *gap.node) && offset_at(node, was, is).share_of(both_.motion_tolerance) > 1;
  });
  if (top != nodes.end()) gap.first = *top;
  return gap;
}

Clip MotionComparer::with_earlier_rest(const Clip& after) const {
  Clip clip = after;
  std::set<NodeProperty> keyed;
  for (const Channel& channel : after.channels) keyed.insert(target_of(channel));
  const SharedFloats start(std::vector{0.0F});
  for (NodeIndex node = 0; node < is_built_alike_.size(); ++node) {
    const auto partner = both_.nodes.after_of(node);
    if (!partner || is_built_alike_[node] || !has_same_parent(both_, node, *partner)) continue;
    for (const Property property : kProperties) {
      if (keyed.contains({*partner, property})) continue;
      const Eigen::Vector4f value = value_of(both_.before.rest.local[node], property).cast<float>();
      clip.channels.push_back({0, *partner, property, Interpolation::linear, start,
                               SharedFloats(std::vector<float>(value.begin(), value.end()))});
    }
  }
  return clip;
}

}  // namespace rigcheck::diffing
