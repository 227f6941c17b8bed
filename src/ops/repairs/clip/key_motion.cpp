// These repairs change how a clip moves: a key that pops, a spline that goes the long way, and keys in other units.
#include <fmt/format.h>

#include "analysis/key_units.hpp"
#include "base/text/text.hpp"
#include "ops/repairs/clip/samplers.hpp"
#include "ops/repairs/planners.hpp"
#include "rig/channel_keys.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/clip/key_faults.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

const SamplerKeys& sampler_of(RepairInput& input, const Clip& clip, const Channel& channel) {
  const JsonRef json = input.root["animations"][clip.animation]["channels"][channel.index];
  return samplers_of(input, clip.animation).at(json["sampler"].index().value());
}

/// Collects new values for channels, and measures what they change.
class ChannelEdits {
 public:
  explicit ChannelEdits(Workshop& workshop) : workshop_(workshop) {}

  /// Gives a copy of the channel's values to change. It gives null if they cannot be stored, or also serve a channel
  /// of another kind.
  std::vector<float>* values_of(const Clip& clip, const Channel& channel) {
    const SamplerKeys& sampler = sampler_of(workshop_.input, clip, channel);
    if (sampler.values == nullptr || sampler.has_compressed_values || sampler.path.empty()) return nullptr;
    const auto [entry, is_new] = edits_.try_emplace({&clip, &sampler}, Edit{&channel, {}});
    if (is_new) workshop_.input.spend(channel.values->size());
    if (is_new) entry->second.values = *channel.values;
    // Channels that share a sampler share its faults, which have to be mended only once.
    return entry->second.channel == &channel ? &entry->second.values : nullptr;
  }

  [[nodiscard]] std::size_t tracks() const { return edits_.size(); }

  std::optional<Mending> store(std::string message) {
    std::vector<Rewrite> rewrites;
    for (const auto& [place, edit] : edits_) {
      const auto& [clip, sampler] = place;
      measure(*clip, *edit.channel, edit.values);
      rewrites.push_back(sampler->with_values(edit.values));
    }
    std::vector<std::string> amounts;
    Effect effect;
    for (const auto& [property, worst] : largest_) {
      const auto& [clip, largest] = worst;
      amounts.push_back(fmt::format("{} {} by up to {} {}",
                                    property == Property::translation ? "moves"
                                    : property == Property::rotation  ? "turns"
                                                                      : "resizes",
                                    node_label(workshop_.input.analysis.rig(), largest.channel->node),
                                    amount_text(largest), moment_text(*clip, largest.time)));
      if (property == Property::translation) effect.metres = largest.amount;
      if (property == Property::rotation) effect.degrees = to_degrees(largest.amount);
    }
    effect.text = listed(amounts);
    return mended_if(workshop_.data.rewrite(rewrites), std::move(message), effect);
  }

 private:
  struct Edit {
    const Channel* channel;
    std::vector<float> values;
  };

  /// Plays the old values and the new ones, at each key and between the keys.
  void measure(const Clip& clip, const Channel& channel, const std::vector<float>& values) {
    constexpr std::size_t kSteps = 4;
    const Analysis& analysis = workshop_.input.analysis;
    Channel changed = channel;
    changed.values = std::make_shared<const std::vector<float>>(values);
    const double unit = channel.property == Property::translation
                            ? mean_scale(parent_world(analysis.rig(), analysis.rest(), channel.node))
                            : 1;
    auto& worst = largest_.try_emplace(channel.property, &clip, ChannelFault{&channel, 0, 0, 0}).first->second;
    const std::vector<float>& times = *channel.times;
    for (std::size_t step = 0; step <= kSteps * (times.size() - 1); ++step) {
      const double time = std::lerp(double{times[step / kSteps]}, double{times[(step + kSteps - 1) / kSteps]},
                                    static_cast<double>(step % kSteps) / kSteps);
      Transform before;
      Transform after;
      play_channel(channel, time, before);
      play_channel(changed, time, after);
      const double amount = unit * distance_between(channel.property, value_of(before, channel.property),
                                                    value_of(after, channel.property));
      if (std::isfinite(amount) && amount > worst.second.amount) worst = {&clip, {&channel, time, amount, 0}};
    }
  }

  Workshop& workshop_;
  std::map<std::pair<const Clip*, const SamplerKeys*>, Edit> edits_;
  std::map<Property, std::pair<const Clip*, ChannelFault>> largest_;
};

/// Gives the first key that is not before the fault.
std::size_t key_at(const ChannelFault& fault) {
  const std::vector<float>& times = *fault.channel->times;
  return static_cast<std::size_t>(
      std::ranges::lower_bound(times, fault.time, {}, [](float time) { return double{time}; }) - times.begin());
}

/// Puts a key where the channel would pass if the key were not there.
void put_in_line(const Channel& channel, std::size_t key, std::vector<float>& values) {
  const std::vector<float>& times = *channel.times;
  const bool is_rotation = channel.property == Property::rotation;
  const bool is_spline = channel.interpolation == Interpolation::cubic_spline;
  const PropertyValue before = key_value(channel, key - 1);
  PropertyValue after = key_value(channel, key + 1);
  if (is_rotation && before.dot(after) < 0) after = -after;
  const double span = double{times[key + 1]} - times[key - 1];
  const double share = channel.interpolation == Interpolation::step ? 0 : (double{times[key]} - times[key - 1]) / span;
  const auto write = [&](std::size_t element, const PropertyValue& value) {
    const std::size_t width = is_rotation ? 4 : 3;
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
  for (const std::size_t tangent : {3 * key - 1, 3 * key, 3 * key + 2, 3 * key + 3})
    write(tangent, (after - before) / span);
}

std::optional<Mending> smooth_pops(Workshop& workshop, const Clip& clip) {
  ChannelEdits edits(workshop);
  std::size_t count = 0;
  for (const ChannelFault& pop : find_pops(workshop.input.analysis, clip)) {
    const std::vector<float>& times = *pop.channel->times;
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
    keys.push_back(channel->times->size());
    for (std::size_t i = 0; values != nullptr && i + 1 < keys.size(); i += 2) {
      for (float& number : std::span(*values).subspan(kKeySize * keys[i], kKeySize * (keys[i + 1] - keys[i])))
        number = -number;
    }
  }
  return edits.store(
      fmt::format("negated keys on {}, so that each turn takes the short way", counted(edits.tracks(), "track")));
}

/// A track is in the clip's other units if scaling it brings its nearest key closer to its length at rest. A root that
/// rests at the origin has no such length, and goes with the skeleton that it carries.
bool is_in_other_units(const Analysis& analysis, const UnitsMismatch& mismatch, const Channel& channel, double scale) {
  double nearest = std::numeric_limits<double>::infinity();
  for (std::size_t key = 0; key < channel.times->size(); ++key)
    nearest = std::min(nearest, key_value(channel, key).norm());
  const double at_rest = analysis.rig().nodes[channel.node].rest.translation.norm();
  if (analysis.tree().root_of(channel.node) != analysis.tree().root_of(mismatch.channel->node)) return false;
  if (at_rest > 0)
    return nearest > 0 && std::abs(std::log(nearest * scale / at_rest)) < std::abs(std::log(nearest / at_rest));
  return true;
}

void scale_positions(RepairInput& input, const UnitsMismatch& mismatch, double scale, ChannelEdits& edits) {
  for (const Channel& channel : mismatch.clip->channels) {
    if (channel.property != Property::translation || !is_in_other_units(input.analysis, mismatch, channel, scale))
      continue;
    // Integers could not hold the result.
    const AccessorData* stored = sampler_of(input, *mismatch.clip, channel).values;
    std::vector<float>* values = stored != nullptr && stored->format.component == ComponentType::float32
                                     ? edits.values_of(*mismatch.clip, channel)
                                     : nullptr;
    if (values == nullptr) continue;
    for (float& number : *values) number = static_cast<float>(number * scale);
  }
}

/// One finding stands for `first` and all the other clips that are off in the same way.
std::optional<Mending> convert_units(Workshop& workshop, const Clip& first) {
  const std::vector<UnitsMismatch>& mismatches = workshop.input.analysis.units_mismatches();
  const bool are_larger = std::ranges::find(mismatches, &first, &UnitsMismatch::clip)->factor > 1;
  const double scale = are_larger ? 0.01 : 100;
  ChannelEdits edits(workshop);
  std::size_t clips = 0;
  for (const UnitsMismatch& mismatch : mismatches) {
    if ((mismatch.factor > 1) != are_larger) continue;
    scale_positions(workshop.input, mismatch, scale, edits);
    ++clips;
  }
  return edits.store(fmt::format("scaled the position keys of {} by {}{}", counted(edits.tracks(), "track"), scale,
                                 clips > 1 ? ", here and in " + counted(clips - 1, "other clip") : ""));
}

/// Offers a repair of the clip whose channel the finding is at.
Offer plan_for_clip(const Fault& fault, const std::function<std::optional<Mending>(Workshop&, const Clip&)>& repair) {
  const Clip& clip = fault.input.analysis.rig().clips().at(fault.index(1));
  const auto channel = std::ranges::find(clip.channels, fault.index(3), &Channel::index);
  if (channel == clip.channels.end()) return {};
  const SamplerKeys& sampler = sampler_of(fault.input, clip, *channel);
  if (sampler.has_compressed_values) return obstructed(kInCompressedData);
  if (sampler.values == nullptr || sampler.path.empty()) return {};
  return {nullptr, once_for_clip(rule_of(fault.finding.code).code, clip.animation,
                                 [&clip, repair](Workshop& workshop) { return repair(workshop, clip); })};
}

}  // namespace

Offer plan_pops(const Fault& fault) {
  return plan_for_clip(fault, smooth_pops);
}

Offer plan_long_ways(const Fault& fault) {
  return plan_for_clip(fault, take_short_ways);
}

Offer plan_key_units(const Fault& fault) {
  return plan_for_clip(fault, convert_units);
}

}  // namespace rigcheck
