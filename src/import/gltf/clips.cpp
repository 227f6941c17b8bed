#include "import/gltf/clips.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>
#include <tiny_gltf.h>

#include "base/limits.hpp"
#include "base/ordered_jobs.hpp"
#include "gltf/views/channel_target.hpp"
#include "import/gltf/model_source.hpp"

namespace rigcheck {
namespace {

/// Holds one animation of a Model, with the channels that it may share with another.
struct Animation {
  const std::string& name;
  const std::vector<tinygltf::AnimationChannel>& channels;
  const std::vector<tinygltf::AnimationSampler>& samplers;
};

std::size_t original_index(const tinygltf::AnimationChannel& channel, const Animation& animation) {
  return static_cast<std::size_t>(channel.extras.IsInt() ? channel.extras.GetNumberAsInt()
                                                         : &channel - animation.channels.data());
}

/// Splits the clips into stretches whose Models stay in the processor's cache. Gives each start, and the last end.
std::vector<std::size_t> stretch_bounds(JsonRef animations) {
  constexpr std::size_t kChannels = 2000;
  std::vector<std::size_t> bounds{0};
  std::size_t channels = 0;
  for (std::size_t i = 0; i < animations.size(); ++i) {
    channels += 1 + animations[i]["channels"].size();
    if (channels < kChannels && i + 1 < animations.size()) continue;
    bounds.push_back(i + 1);
    channels = 0;
  }
  return bounds;
}

/// Holds the keys of one accessor and the facts about them, which are found once however many channels share it.
struct Keys {
  SharedFloats numbers;  ///< There are none unless all the numbers could be read and are finite.
  bool is_read = false;
  bool sorted = false;
  /// An all-zero quaternion sets the flag at its index modulo 3. The values of a spline are those at 1.
  std::array<bool, 3> has_zero_element{};
};

class ClipLoader {
 public:
  explicit ClipLoader(const LoadInput& input)
      : input_(input),
        owner_(input.document.data_owner()),
        keys_(input.document.accessors.size()),
        last_keyed_in_(3 * input.tree.size()),
        playable_(limits::kPlayedNumbers + limits::kPlayedNumbersPerByte * input.document.data_size()) {}

  Clip load(std::size_t index, const Animation& animation) {
    const JsonRef json = input_.document.root()["animations"][index];
    Clip clip{index, from_model_text(animation.name), 0, {}, json["channels"].size() - animation.channels.size()};
    for (const auto& sampler : animation.samplers) clip.duration = std::max(clip.duration, last_time(sampler));

    const std::string pointer = fmt::format("/animations/{}", index);
    std::vector<std::string>& causes = clip.faults;
    if (!json.is_object() || (json["channels"] && !json["channels"].is_array())) causes.push_back(pointer);
    for (std::size_t i = 0; clip.other_channels > 0 && i < json["channels"].size(); ++i) {
      if (has_unknown_target(json["channels"][i])) causes.push_back(fmt::format("{}/channels/{}", pointer, i));
    }
    clip.channels.reserve(animation.channels.size());
    std::set<int> blamed_samplers;
    for (const tinygltf::AnimationChannel& given : animation.channels) {
      auto channel = load_channel(given, animation, clip);
      if (channel && claim_target(*channel, clip)) {
        clip.channels.push_back(std::move(*channel));
      } else if (channel) {
        causes.push_back(pointer + "/channels");
      } else {
        causes.push_back(fmt::format("{}/channels/{}", pointer, original_index(given, animation)));
        if (!blamed_samplers.insert(given.sampler).second) continue;
        causes.push_back(fmt::format("{}/samplers/{}", pointer, given.sampler));
        const JsonRef sampler = json["samplers"][static_cast<std::size_t>(given.sampler)];
        for (const char* side : {"input", "output"}) add_storage_pointers(sampler[side], causes);
      }
    }
    if (!causes.empty()) clip.channels.clear();
    return clip;
  }

 private:
  /// Says whether a fault hides what the channel moves. A channel that has no node is meant to be ignored.
  [[nodiscard]] bool has_unknown_target(JsonRef channel) const {
    const JsonRef target = channel["target"];
    return !channel_target(channel) && (!target || input_.schema.is_faulty(target));
  }

  /// Says whether this is the first channel of the clip to move its property.
  bool claim_target(const Channel& channel, const Clip& clip) {
    std::size_t& last = last_keyed_in_[3 * channel.node + static_cast<std::size_t>(channel.property)];
    return std::exchange(last, clip.animation + 1) != clip.animation + 1;
  }

  [[nodiscard]] SharedFloats floats_of(const AccessorData& data) const {
    if (data.format.component != ComponentType::float32 || !data.is_packed()) return SharedFloats(read_floats(data));
    return {{reinterpret_cast<const float*>(data.first), data.count * data.format.components()}, owner_};
  }

  [[nodiscard]] const AccessorData* data_of(int accessor, std::size_t components) const {
    const auto& accessors = input_.document.accessors;
    if (static_cast<std::size_t>(accessor) >= accessors.size()) return nullptr;
    const auto& data = accessors[static_cast<std::size_t>(accessor)].data;
    return data && data->format.shape == ElementShape{components, 1} ? &*data : nullptr;
  }

  [[nodiscard]] double last_time(const tinygltf::AnimationSampler& sampler) const {
    const AccessorData* times = data_of(sampler.input, 1);
    if (times == nullptr || times->format.component != ComponentType::float32) return 0;
    const float last = *AccessorReader(*times).read<float>(times->count - 1, 1);
    return std::isfinite(last) ? last : 0;
  }

  const Keys& keys_of(int accessor, const AccessorData& data, Clip& clip) {
    Keys& keys = keys_[static_cast<std::size_t>(accessor)];
    if (std::exchange(keys.is_read, true)) return keys;
    const std::size_t width = data.format.components();
    if (data.count * width > limits::kKeyframeNumbers - numbers_held_) {
      clip.accessors_over_limit.push_back(static_cast<std::size_t>(accessor));
      return keys;
    }
    numbers_held_ += data.count * width;
    SharedFloats numbers = floats_of(data);
    const bool is_sound = input_.is_known_sound(static_cast<std::size_t>(accessor));
    if (!is_sound && !are_finite(numbers)) return keys;
    keys.sorted = width == 1 && std::ranges::is_sorted(numbers);
    for (std::size_t i = 0; !is_sound && width == 4 && i < data.count; ++i) {
      const float* element = &numbers[4 * i];
      if (element[3] == 0 && element[2] == 0 && element[1] == 0 && element[0] == 0)
        keys.has_zero_element.at(i % 3) = true;
    }
    keys.numbers = std::move(numbers);
    return keys;
  }

  std::optional<Channel> load_channel(const tinygltf::AnimationChannel& given, const Animation& animation, Clip& clip) {
    const auto node = static_cast<NodeIndex>(given.target_node);
    const auto sampler_index = static_cast<std::size_t>(given.sampler);
    if (node >= input_.tree.size() || sampler_index >= animation.samplers.size()) return std::nullopt;
    const tinygltf::AnimationSampler& sampler = animation.samplers[sampler_index];
    const Property property = property_named(given.target_path);
    const auto interpolation = interpolation_named(sampler.interpolation);
    const bool is_spline = interpolation == Interpolation::cubic_spline;
    const AccessorData* input = data_of(sampler.input, 1);
    const AccessorData* output = data_of(sampler.output, width_of(property));
    if (!interpolation || input == nullptr || output == nullptr || input->format.component != ComponentType::float32 ||
        output->count != input->count * (is_spline ? 3 : 1)) {
      return std::nullopt;
    }
    const std::size_t numbers = input->count + output->count * output->format.components();
    if (numbers > playable_) {
      ++clip.channels_over_limit;
      return std::nullopt;
    }
    playable_ -= numbers;
    const Keys& times = keys_of(sampler.input, *input, clip);
    const Keys& values = keys_of(sampler.output, *output, clip);
    const auto& zero = values.has_zero_element;
    if (!times.sorted || values.numbers.empty() || zero[1] || (!is_spline && (zero[0] || zero[2]))) return std::nullopt;
    return Channel{original_index(given, animation), node, property, *interpolation, times.numbers, values.numbers};
  }

  /// Adds the JSON pointer of an accessor, and those of its views that could not be read and of their buffers.
  void add_storage_pointers(JsonRef reference, std::vector<std::string>& pointers) const {
    const Document& document = input_.document;
    const auto index = reference.index_below(document.accessors.size());
    if (!index) return;
    pointers.push_back(fmt::format("/accessors/{}", *index));
    const JsonRef accessor = document.root()["accessors"][*index];
    for (const JsonRef owner : {accessor, accessor["sparse"]["indices"], accessor["sparse"]["values"]}) {
      const auto view = owner["bufferView"].index_below(document.views.size());
      if (!view || document.views[*view].bytes) continue;
      pointers.push_back(fmt::format("/bufferViews/{}", *view));
      if (const auto buffer = document.views[*view].buffer) pointers.push_back(fmt::format("/buffers/{}", *buffer));
    }
  }

  const LoadInput& input_;
  std::shared_ptr<const void> owner_;
  std::vector<Keys> keys_;                  ///< Each accessor has an entry.
  std::vector<std::size_t> last_keyed_in_;  ///< For each property of each node, this is a clip's number from 1, or 0.
  std::size_t numbers_held_ = 0;
  std::size_t playable_;  ///< The channels still to come may play this many numbers in all.
};

}  // namespace

std::vector<Clip> load_clips(const LoadInput& input) {
  const std::vector<std::size_t> bounds = stretch_bounds(input.document.root()["animations"]);
  if (bounds.size() == 1) return {};
  ClipLoader loader(input);
  std::vector<Clip> clips;
  run_ordered(
      {bounds.size() - 1, input.threads},
      [&](std::size_t i) { return clip_model(input, bounds[i], bounds[i + 1]).animations; },
      [&](std::size_t /*i*/, const std::vector<tinygltf::Animation>& animations) {
        const tinygltf::Animation* with_channels = animations.data();
        for (const tinygltf::Animation& animation : animations) {
          if (!animation.extras.IsBool()) with_channels = &animation;
          clips.push_back(loader.load(clips.size(), {animation.name, with_channels->channels, animation.samplers}));
        }
      });
  return clips;
}

}  // namespace rigcheck
