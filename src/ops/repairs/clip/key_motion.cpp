// These repairs smooth the motion of a clip: a key that pops, and a spline that goes the long way.
#include <fmt/format.h>

#include "base/text/text.hpp"
#include "ops/repairs/clip/channel_edits.hpp"
#include "ops/repairs/planners.hpp"
#include "rig/channel_keys.hpp"

namespace rigcheck {
namespace {

/// Gives the first key that is not before the fault.
std::size_t key_at(const ChannelFault& fault) {
  const SharedFloats& times = fault.channel->times;
  return static_cast<std::size_t>(
      std::ranges::lower_bound(times, fault.time, {}, [](float time) { return double{time}; }) - times.begin());
}

/// Puts a key where the channel would pass if the key were not there.
void put_in_line(const Channel& channel, std::size_t key, std::vector<float>& values) {
  const SharedFloats& times = channel.times;
  const bool is_rotation = channel.property == Property::rotation;
  const bool is_spline = channel.interpolation == Interpolation::cubic_spline;
  const PropertyValue before = key_value(channel, key - 1);
  PropertyValue after = key_value(channel, key + 1);
  if (is_rotation && before.dot(after) < 0) after = -after;
  const double span = double{times[key + 1]} - times[key - 1];
  const double share = channel.interpolation == Interpolation::step ? 0 : (double{times[key]} - times[key - 1]) / span;
  const std::size_t width = width_of(channel.property);
  const auto write = [&](std::size_t element, const PropertyValue& value) {
    for (std::size_t i = 0; i < width; ++i)
      values[width * element + i] = static_cast<float>(value[static_cast<Eigen::Index>(i)]);
  };
  const PropertyValue middle =
      is_rotation
          ? Eigen::Quaterniond(before).normalized().slerp(share, Eigen::Quaterniond(after).normalized()).coeffs()
          : PropertyValue(before + share * (after - before));
  write(is_spline ? 3 * key + 1 : key, middle);
  if (!is_spline) return;
  // The tangents that lead to the key and away from it were made for the leap too.
  const PropertyValue slope = (after - before) / span;
  // A neighbour through which the curve ran smoothly has that same tangent on its far side.
  const auto stored = [&](std::size_t element) {
    return Eigen::Map<const Eigen::VectorXf>(&channel.values[width * element], static_cast<Eigen::Index>(width));
  };
  for (const std::size_t neighbour : {key - 1, key + 1}) {
    constexpr float kRounding = 1e-3F;
    const bool was_smooth = stored(3 * neighbour).isApprox(stored(3 * neighbour + 2), kRounding);
    if (was_smooth && !stored(3 * neighbour).isZero(0))
      write(neighbour < key ? 3 * neighbour : 3 * neighbour + 2, slope);
  }
  for (const std::size_t tangent : {3 * key - 1, 3 * key, 3 * key + 2, 3 * key + 3}) write(tangent, slope);
}

std::optional<Mending> smooth_pops(Workshop& workshop, const Clip& clip) {
  ChannelEdits edits(workshop);
  std::size_t count = 0;
  for (const ChannelFault& pop : find_pops(workshop.input.analysis, clip)) {
    const SharedFloats& times = pop.channel->times;
    const std::size_t key = key_at(pop);
    // Which key is meant is not known where a time repeats, and that is an error to mend first.
    std::vector<float>* values = key > 0 && times[key] < times[key + 1] ? edits.values_of(clip, *pop.channel) : nullptr;
    if (values == nullptr) continue;
    put_in_line(*pop.channel, key, *values);
    ++count;
  }
  return edits.store(fmt::format("put {} in line with the keys on either side", counted(count, "key")));
}

/// A quaternion and its negative are one rotation, so every key keeps its pose.
std::optional<Mending> take_short_ways(Workshop& workshop, const Clip& clip) {
  constexpr std::size_t kKeySize = 12;
  std::map<const Channel*, std::vector<std::size_t>> flips;
  for (const ChannelFault& fault : find_long_ways(clip)) flips[fault.channel].push_back(key_at(fault));
  ChannelEdits edits(workshop);
  for (auto& [channel, keys] : flips) {
    std::vector<float>* values = edits.values_of(clip, *channel);
    keys.push_back(channel->times.size());
    for (std::size_t i = 0; values != nullptr && i + 1 < keys.size(); i += 2) {
      for (float& number : std::span(*values).subspan(kKeySize * keys[i], kKeySize * (keys[i + 1] - keys[i])))
        number = -number;
    }
  }
  return edits.store(
      fmt::format("negated keys on {}, so that each turn takes the short way", counted(edits.tracks(), "track")));
}

}  // namespace

Offer plan_pops(const Fault& fault) {
  return plan_for_clip(fault, smooth_pops);
}

Offer plan_long_ways(const Fault& fault) {
  return plan_for_clip(fault, take_short_ways);
}

}  // namespace rigcheck
