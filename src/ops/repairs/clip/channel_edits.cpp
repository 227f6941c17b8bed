#include "ops/repairs/clip/channel_edits.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "rig/channel_keys.hpp"
#include "rules/clip/clip_words.hpp"
#include "solve/playback.hpp"

namespace rigcheck {

const SamplerKeys& sampler_of(RepairInput& input, const Clip& clip, const Channel& channel) {
  const JsonRef json = input.root["animations"][clip.animation]["channels"][channel.index];
  return samplers_of(input, clip.animation).at(json["sampler"].index().value());
}

std::vector<float>* ChannelEdits::values_of(const Clip& clip, const Channel& channel) {
  const SamplerKeys& sampler = sampler_of(workshop_.input, clip, channel);
  if (sampler.values == nullptr || sampler.has_compressed_values || sampler.path.empty()) return nullptr;
  const auto [entry, is_new] = edits_.try_emplace({&clip, &sampler}, Edit{&channel, {}});
  if (is_new) workshop_.input.spend(channel.values.size());
  if (is_new) entry->second.values = channel.values.copy();
  // Channels that share a sampler share its faults, which have to be mended only once.
  return entry->second.channel == &channel ? &entry->second.values : nullptr;
}

std::optional<Mending> ChannelEdits::store(std::string message) {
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
  return mended_if(workshop_.rewrite_poses(rewrites), std::move(message), effect);
}

void ChannelEdits::measure(const Clip& clip, const Channel& channel, const std::vector<float>& values) {
  constexpr std::size_t kSteps = 4;
  const Analysis& analysis = workshop_.input.analysis;
  Channel changed = channel;
  changed.values = SharedFloats(values);
  const double unit = channel.property == Property::translation
                          ? mean_scale(parent_world(analysis.rig(), analysis.rest(), channel.node))
                          : 1;
  auto& worst = largest_.try_emplace(channel.property, &clip, ChannelFault{&channel, 0, 0, 0}).first->second;
  const SharedFloats& times = channel.times;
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

Offer plan_for_clip(const Fault& fault, const ClipRepair& repair) {
  const Clip& clip = fault.input.analysis.rig().clips().at(fault.index(1));
  const auto channel = std::ranges::find(clip.channels, fault.index(3), &Channel::index);
  if (channel == clip.channels.end()) return {};
  const SamplerKeys& sampler = sampler_of(fault.input, clip, *channel);
  if (sampler.has_compressed_values) return obstructed(kInCompressedData);
  if (sampler.values == nullptr || sampler.path.empty()) return {};
  return {nullptr, once_for_clip(rule_of(fault.finding.code).code, clip.animation,
                                 [&clip, repair](Workshop& workshop) { return repair(workshop, clip); })};
}

}  // namespace rigcheck
