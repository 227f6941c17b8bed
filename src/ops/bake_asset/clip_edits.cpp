#include "ops/bake_asset/clip_edits.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <set>

#include <fmt/format.h>

#include "gltf/edit/extension_edits.hpp"
#include "gltf/views/channel_target.hpp"
#include "json/write/writer.hpp"

namespace rigcheck {
namespace {

static_assert(std::endian::native == std::endian::little, "keys are stored as they lie in memory");

/// A rest pose that went through text, or a pose that went through keys, may change a key's last digit.
bool has_same_keys(const Channel& a, const Channel& b) {
  const auto close = [](float x, float y) { return std::abs(x - y) <= 3e-7F * std::max(std::abs(x), 1.0F); };
  return target_of(a) == target_of(b) && a.interpolation == b.interpolation && *a.times == *b.times &&
         std::ranges::equal(*a.values, *b.values, close);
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
      Json& object = JsonEditor::element(animation_at(clip.animation), "channels", old->index);
      // A pointer may have integer keys, which a plain channel may not.
      const bool may_keep_keys = !make_target_plain(object, channel) || has_float_keys(clip, *old);
      if (may_keep_keys && has_same_keys(*old, channel)) continue;
      if (!sampler) sampler = add_sampler(clip.animation, channel);
      json_.set(object, "sampler", std::to_string(*sampler));
    }
  }
}

bool ClipEdits::has_float_keys(const Clip& clip, const Channel& channel) const {
  const JsonRef json = document_.root()["animations"][clip.animation];
  const JsonRef sampler = json["samplers"].at(json["channels"][channel.index]["sampler"].index());
  const auto& format = document_.accessor(sampler["output"]).format;
  return format && format->component == ComponentType::float32;
}

void ClipEdits::remove_channels_into(std::span<const Constraint> constraints) {
  std::set<std::string, std::less<>> stripped;
  for (const Constraint& constraint : constraints)
    stripped.insert(fmt::format("/nodes/{}/extensions/{}/", constraint.destination, constraint.extension));
  const auto leads_into_one = [&](const Json& channel) {
    const std::string_view pointer = JsonRef(&channel)["target"].extension(kAnimationPointer)["pointer"].text();
    const auto after = stripped.upper_bound(pointer);
    return after != stripped.begin() && pointer.starts_with(*std::prev(after));
  };
  for (std::size_t animation = 0; animation < document_.root()["animations"].size(); ++animation) {
    Json* channels = JsonEditor::find(animation_at(animation), "channels");
    if (JsonRef(channels).size() == 0) continue;
    for (Json* channel = channels->Begin(); channel != channels->End();) {
      const bool goes = leads_into_one(*channel);
      has_lost_pointer_ |= goes;
      channel = goes ? channels->Erase(channel) : channel + 1;
    }
    if (!channels->Empty()) continue;
    // The clip has to keep its index, and to have a channel. One with no node drives nothing.
    const std::size_t sampler = add_sampler(animation, {0}, std::array{0.0F}, 1, Interpolation::step);
    json_.append(animation_at(animation), "channels",
                 fmt::format(R"({{"sampler":{},"target":{{"path":"weights"}}}})", sampler));
  }
}

void ClipEdits::finish() {
  if (has_lost_pointer_) undeclare_if_unused(json_, kAnimationPointer);
}

bool ClipEdits::holds(const Clip& clip, std::span<const Channel> channels, std::span<const MorphKeys> morphs) const {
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
  if (earlier != nullptr && holds(*earlier, channels, morphs)) return;
  const std::size_t animation =
      earlier != nullptr ? earlier->animation
                         : json_.append(json_.root(), "animations", fmt::format(R"({{"name":{}}})", json_string(name)));
  json_.set(animation_at(animation), "channels", "[]");
  json_.set(animation_at(animation), "samplers", "[]");
  for (const Channel& channel : channels) append_channel(animation, channel);
  for (const MorphKeys& keys : morphs) {
    nodes_.make_animatable(keys.node);
    append_channel(animation, add_sampler(animation, keys.times, keys.weights, 1, Interpolation::linear), keys.node,
                   "weights");
  }
  const std::string source = origin.source.empty() ? "" : R"(,"source":)" + json_string(origin.source);
  static_cast<void>(
      nodes_.annotate(animation_at(animation), fmt::format(R"({{"generated":"{}"{}}})", origin.kind, source)));
}

void ClipEdits::append_channel(std::size_t animation, const Channel& channel) {
  append_channel(animation, add_sampler(animation, channel), channel.node, property_name(channel.property));
}

void ClipEdits::append_channel(std::size_t animation, std::size_t sampler, NodeIndex node, std::string_view path) {
  json_.append(animation_at(animation), "channels",
               fmt::format(R"({{"sampler":{},"target":{{"node":{},"path":"{}"}}}})", sampler, node, path));
}

/// An engine that knows no extension would skip a pointer channel, and glTF forbids a second channel beside it.
bool ClipEdits::make_target_plain(Json& object, const Channel& channel) {
  Json* target = JsonEditor::find(object, "target");
  if (JsonRef(target)["path"].text() != "pointer") return false;
  json_.set_string(*target, "path", property_name(channel.property));
  json_.set(*target, "node", std::to_string(channel.node));
  remove_extension(*target, kAnimationPointer);
  has_lost_pointer_ = true;
  return true;
}

std::size_t ClipEdits::add_sampler(std::size_t animation, const Channel& channel) {
  return add_sampler(animation, *channel.times, *channel.values, channel.property == Property::rotation ? 4 : 3,
                     channel.interpolation);
}

std::size_t ClipEdits::add_sampler(std::size_t animation, const std::vector<float>& times,
                                   std::span<const float> values, std::size_t width, Interpolation interpolation) {
  const auto [input, is_new] = time_accessors_.try_emplace(times);
  if (is_new) {
    input->second = add_accessor(times, 1,
                                 fmt::format(R"("type":"SCALAR","min":[{}],"max":[{}])",
                                             static_cast<double>(times.front()), static_cast<double>(times.back())));
  }
  const std::size_t output =
      add_accessor(values, width, width == 1 ? R"("type":"SCALAR")" : fmt::format(R"("type":"VEC{}")", width));
  return json_.append(animation_at(animation), "samplers",
                      fmt::format(R"({{"input":{},"interpolation":"{}","output":{}}})", input->second,
                                  interpolation == Interpolation::step ? "STEP" : "LINEAR", output));
}

std::size_t ClipEdits::add_accessor(std::span<const float> numbers, std::size_t width, std::string_view members) {
  const std::size_t view = asset_.add_view({reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()});
  return json_.append(
      json_.root(), "accessors",
      fmt::format(R"({{"bufferView":{},"componentType":5126,"count":{},{}}})", view, numbers.size() / width, members));
}

}  // namespace rigcheck
