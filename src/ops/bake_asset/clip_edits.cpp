#include "ops/bake_asset/clip_edits.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "gltf/views/channel_target.hpp"

namespace rigcheck {
namespace {

/// Compares values loosely, since a rest pose that went through text, or a pose that went through keys, may change a
/// key's last digit.
bool has_same_keys(const Channel& a, const Channel& b) {
  const auto close = [](float x, float y) { return std::abs(x - y) <= 3e-7F * std::max(std::abs(x), 1.0F); };
  return target_of(a) == target_of(b) && a.interpolation == b.interpolation && a.times == b.times &&
         std::ranges::equal(a.values, b.values, close);
}

}  // namespace

void ClipEdits::add_channels(const Clip& clip, std::span<const Channel> channels) {
  std::map<NodeProperty, std::vector<const Channel*>> existing;
  for (const Channel& channel : clip.channels) existing[target_of(channel)].push_back(&channel);
  for (const Channel& channel : channels) {
    nodes_.make_animatable(channel.node);
    const std::vector<const Channel*>& overruled = existing[target_of(channel)];
    if (overruled.empty()) append_channel(clip.animation, channel);
    std::optional<std::size_t> sampler;
    for (const Channel* old : overruled) {
      // An engine that knows no extension would skip a pointer channel, and glTF forbids a second channel beside it.
      const bool had_pointer =
          editor_.replace_pointer(clip.animation, old->index, {channel.node, property_name(channel.property)});
      has_lost_pointer_ |= had_pointer;
      // A pointer channel may have integer keys, which a plain channel may not.
      const bool may_keep_keys = !had_pointer || has_float_keys(clip, *old);
      if (may_keep_keys && has_same_keys(*old, channel)) continue;
      if (!sampler) sampler = add_sampler(clip.animation, channel);
      editor_.set_channel_sampler(clip.animation, old->index, *sampler);
    }
  }
}

bool ClipEdits::has_float_keys(const Clip& clip, const Channel& channel) const {
  const JsonRef json = document_.root()["animations"][clip.animation];
  const JsonRef sampler = json["samplers"].at(json["channels"][channel.index]["sampler"].index());
  const auto& format = document_.accessor(sampler["output"]).format;
  return format && format->component == ComponentType::float32;
}

void ClipEdits::remove_channels_into(std::span<const std::string> objects) {
  std::set<std::string, std::less<>> stripped;
  for (const std::string& object : objects) stripped.insert(object + '/');
  const auto leads_into_one = [&](std::string_view pointer) {
    const auto after = stripped.upper_bound(pointer);
    return after != stripped.begin() && pointer.starts_with(*std::prev(after));
  };
  for (std::size_t animation = 0; animation < document_.root()["animations"].size(); ++animation) {
    const auto [removed, left] = editor_.remove_pointer_channels(animation, leads_into_one);
    has_lost_pointer_ |= removed > 0;
    if (removed == 0 || left > 0) continue;
    // The clip has to keep its index and to have a channel, so it gets a channel with no node, which drives nothing.
    const std::size_t sampler = add_sampler(animation, std::array{0.0F}, std::array{0.0F}, 1, Interpolation::step);
    editor_.add_channel(animation, sampler, std::nullopt);
  }
}

void ClipEdits::finish() {
  if (has_lost_pointer_) editor_.undeclare_if_unused(kAnimationPointer);
}

bool ClipEdits::has_exactly(const Clip& clip, std::span<const Channel> channels,
                            std::span<const MorphKeys> morphs) const {
  if (!std::ranges::equal(clip.channels, channels, has_same_keys) || clip.other_channels != morphs.size()) return false;
  const JsonRef json = document_.root()["animations"][clip.animation];
  for (std::size_t i = 0; i < morphs.size(); ++i) {
    const JsonRef channel = json["channels"][channels.size() + i];
    const auto has = [&](std::string_view side, const std::vector<float>& numbers) {
      const auto& data = document_.accessor(json["samplers"].at(channel["sampler"].index())[side]).data;
      return data && data->count == numbers.size() && read_floats(*data) == numbers;
    };
    if (channel["target"]["node"].index() != morphs[i].node || !has("input", morphs[i].times) ||
        !has("output", morphs[i].weights))
      return false;
  }
  return true;
}

void ClipEdits::generate_clip(const Clip* earlier, std::string_view name, const ClipOrigin& origin,
                              std::span<const Channel> channels, std::span<const MorphKeys> morphs) {
  for (const Channel& channel : channels) nodes_.make_animatable(channel.node);
  if (earlier != nullptr && has_exactly(*earlier, channels, morphs)) return;
  if (earlier != nullptr) editor_.clear_animation(earlier->animation);
  const std::size_t animation = earlier != nullptr ? earlier->animation : editor_.add_animation(name);
  for (const Channel& channel : channels) append_channel(animation, channel);
  for (const MorphKeys& keys : morphs) {
    nodes_.make_animatable(keys.node);
    editor_.add_channel(animation, add_sampler(animation, keys.times, keys.weights, 1, Interpolation::linear),
                        ChannelTarget{keys.node, "weights"});
  }
  RigcheckExtras::write_clip_origin(editor_, animation, origin);
}

void ClipEdits::append_channel(std::size_t animation, const Channel& channel) {
  editor_.add_channel(animation, add_sampler(animation, channel),
                      ChannelTarget{channel.node, property_name(channel.property)});
}

std::size_t ClipEdits::add_sampler(std::size_t animation, const Channel& channel) {
  return add_sampler(animation, channel.times, channel.values, width_of(channel.property), channel.interpolation);
}

std::size_t ClipEdits::add_sampler(std::size_t animation, std::span<const float> times, std::span<const float> values,
                                   std::size_t width, Interpolation interpolation) {
  const auto [input, is_new] = time_accessors_.try_emplace({times.begin(), times.end()});
  if (is_new) input->second = editor_.add_accessor({times, 1, /*declares_bounds=*/true});
  return editor_.add_sampler(animation, {input->second, editor_.add_accessor({values, width}), interpolation});
}

}  // namespace rigcheck
