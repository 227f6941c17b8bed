#include "rules/clip/key_mismatch.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

#include "solve/playback.hpp"

namespace rigcheck {
namespace {

struct KeyedConstraint {
  const Channel* channel;
  KeyMismatch worst;
};

std::vector<KeyedConstraint> keyed_constraints(const Rig& rig, const MovingPart& part) {
  std::unordered_map<NodeIndex, std::size_t> constraint_on;
  for (const std::size_t index : part.constraints) constraint_on[rig.constraints[index].destination] = index;
  std::vector<KeyedConstraint> keyed;
  for (const Channel& channel : part.channels) {
    const auto found = constraint_on.find(channel.node);
    if (found == constraint_on.end() || rig.constraints[found->second].driven_property() != channel.property) continue;
    keyed.push_back({&channel, {found->second, channel.index}});
    constraint_on.erase(found);
  }
  return keyed;
}

/// A bake stores a jump as two keys at neighbouring times, and rounding decides which side the instant itself is on.
bool is_on_jump(const Channel& channel, double time) {
  const auto instant = static_cast<float>(time);
  const auto has_key_toward = [&](float limit) {
    return std::ranges::binary_search(channel.times, std::nextafter(instant, limit));
  };
  return has_key_toward(std::numeric_limits<float>::max()) || has_key_toward(std::numeric_limits<float>::lowest());
}

double key_error(const Rig& rig, const Channel& channel, double time, const Pose& solved) {
  Transform keyed;
  play_channel(channel, time, keyed);
  const Transform& result = solved.local[channel.node];
  if (channel.property == Property::rotation) return keyed.rotation.angularDistance(result.rotation);
  return (parent_world(rig, solved, channel.node).linear() * (keyed.translation - result.translation)).norm();
}

}  // namespace

std::vector<KeyMismatch> find_key_mismatches(const Rig& rig, const MovingPart& part, std::span<const double> times,
                                             const KeyAllowance& allowance, Player& player) {
  std::vector<KeyedConstraint> keyed = keyed_constraints(rig, part);
  if (keyed.empty()) return {};
  for (const double time : times) {
    const Pose& solved = player.solve(time).pose;
    for (auto& [channel, worst] : keyed) {
      const double error = key_error(rig, *channel, time, solved);
      if (!(error > worst.error) || is_on_jump(*channel, time)) continue;
      worst.error = error;
      worst.time = time;
    }
  }
  std::vector<KeyMismatch> mismatches;
  for (const auto& [channel, worst] : keyed) {
    const double allowed = channel->property == Property::rotation ? allowance.radians : allowance.metres;
    if (worst.error > allowed) mismatches.push_back(worst);
  }
  return mismatches;
}

}  // namespace rigcheck
