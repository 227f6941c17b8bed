#include "animate/take.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

class ChannelTake final : public Take {
 public:
  ChannelTake(TakeInfo info, std::vector<Channel> channels) : Take(std::move(info)), channels_(std::move(channels)) {}

  [[nodiscard]] std::vector<NodeProperty> played() const override {
    std::vector<NodeProperty> targets;
    targets.reserve(channels_.size());
    for (const Channel& channel : channels_) targets.push_back(target_of(channel));
    return targets;
  }

  void play(double time, std::span<Transform> locals) const override { play_channels(channels_, time, locals); }

  [[nodiscard]] TakeTiming timing() const override {
    std::set<double> steps;
    std::set<std::pair<SharedFloats::Identity, bool>> seen;
    for (const Channel& channel : channels_) {
      const bool stepped = channel.interpolation == Interpolation::step;
      if (!seen.emplace(channel.times.identity(), stepped).second) continue;
      const SharedFloats& times = channel.times;
      for (std::size_t i = 1; i < times.size(); ++i) {
        if (times[i] > 0 && (stepped || times[i] == times[i - 1])) steps.insert(times[i]);
      }
    }
    std::vector<double> keys = key_times(channels_, info().duration);
    // Some engines start a clip at its first key, so a bake must not add an earlier one.
    const auto starts_late = [](const Channel& channel) { return channel.times.front() > 0; };
    if (keys.size() > 1 && !channels_.empty() && std::ranges::all_of(channels_, starts_late)) keys.erase(keys.begin());
    return {std::move(keys), {steps.begin(), steps.end()}};
  }

  [[nodiscard]] SharedTake narrowed(const PropertySet& needed) const override {
    std::vector<Channel> channels = channels_;
    std::erase_if(channels, [&](const Channel& channel) { return !needed.contains(target_of(channel)); });
    return std::make_shared<ChannelTake>(info(), std::move(channels));
  }

 private:
  std::vector<Channel> channels_;
};

}  // namespace

SharedTake still_take(TakeInfo info) {
  return std::make_shared<ChannelTake>(std::move(info), std::vector<Channel>());
}

SharedTake rest_take() {
  return still_take({"rest", std::nullopt, 0, 0.0});
}

SharedTake clip_take(const Clip& clip, std::optional<double> instant) {
  return std::make_shared<ChannelTake>(TakeInfo{clip.name, clip.animation, clip.duration, instant}, clip.channels);
}

std::string take_label(const TakeInfo& take) {
  if (!take.animation && take.origin.kind.empty()) return "the rest pose";
  const std::string clip = label("clip", take.name, take.animation.value_or(0));
  return take.instant ? fmt::format("{} at {:g} s", clip, *take.instant) : clip;
}

std::optional<bool> loop_in_name(std::string_view name) {
  std::vector<std::string> words = split_words(name);
  std::erase_if(words, [](const std::string& word) { return word.find_first_not_of("0123456789") == word.npos; });
  std::optional<bool> said;
  for (std::size_t i = 0; i < words.size() && said != true; ++i) {
    const bool is_denied = i > 0 && (words[i - 1] == "no" || words[i - 1] == "non" || words[i - 1] == "not");
    if (words[i] == "loop" || words[i] == "cycle") said = !is_denied;
  }
  return said;
}

FrameTimes::FrameTimes(const TakeInfo& take, double frames_per_second)
    : rate_(frames_per_second), last_(take.instant.value_or(take.duration)) {
  if (take.instant) return;
  // The duration is a float, so the frame that it was meant to fall on may lie just before it.
  constexpr double kFloatRounding = 1e-7;
  const double before_last = std::ceil(take.duration * rate_ * (1 - kFloatRounding));
  if (!(before_last < limits::kFrames)) {
    throw AssetError(ErrorCode::too_many_frames,
                     fmt::format("{} lasts {:g} s, which at {:g} frames a second is over the limit of {} frames",
                                 take_label(take), take.duration, rate_, limits::kFrames));
  }
  size_ += static_cast<std::size_t>(before_last);
}

}  // namespace rigcheck
