#include "ops/bake_asset/channels.hpp"

#include <algorithm>
#include <map>

#include "animate/keys/curve.hpp"
#include "solve/playback.hpp"

namespace rigcheck {

std::vector<Channel> overlaid(std::span<const Channel> base, std::span<const Channel> overlay) {
  std::map<NodeProperty, Channel> by_target;
  for (const auto channels : {base, overlay}) {
    for (const Channel& channel : channels) by_target[target_of(channel)] = channel;
  }
  std::vector<Channel> result;
  result.reserve(by_target.size());
  for (auto& entry : by_target) result.push_back(std::move(entry.second));
  return result;
}

Channel rest_channel(const Rig& rig, NodeProperty target) {
  const Sample key{0, value_of(rig.nodes[target.node].rest, target.property).cast<float>()};
  return to_channel(target, {Interpolation::linear, {key}});
}

bool holds_rest(const Rig& rig, const Channel& channel) {
  const Transform& rest = rig.nodes[channel.node].rest;
  Transform played = rest;
  play_channel(channel, 0, played);
  return channel.times.size() == 1 &&
         value_distance(channel.property, value_of(rest, channel.property), value_of(played, channel.property)) < 1e-7;
}

void keep_duration(const Clip& clip, std::vector<Channel>& baked) {
  const auto end = static_cast<float>(clip.duration);
  const auto reaches_end = [end](const Channel& channel) { return channel.times.back() >= end; };
  if (baked.empty() || std::ranges::any_of(overlaid(clip.channels, baked), reaches_end)) return;
  Channel& channel = baked.front();
  std::vector<float> times = channel.times.copy();
  if (times.size() == 1) {
    times.clear();
  } else {
    std::vector<float> values = channel.values.copy();
    std::ranges::copy(channel.values.last(width_of(channel.property)), std::back_inserter(values));
    channel.values = SharedFloats(std::move(values));
  }
  times.push_back(end);
  channel.times = SharedFloats(std::move(times));
}

}  // namespace rigcheck
