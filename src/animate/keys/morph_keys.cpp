#include "animate/keys/morph_keys.hpp"

#include <algorithm>

#include "animate/keys/curve.hpp"
#include "base/errors.hpp"
#include "base/limits.hpp"

namespace rigcheck {
namespace {

/// Sampling may use a quarter of the tolerance, and dropping samples half. The rest covers what lies between samples.
constexpr double kTolerance = 1e-3;

struct Key {
  float time = 0;
  std::vector<float> weights;
};

bool lies_on_line(const Key& first, const Key& last, const Key& key, double within) {
  const double fraction = (static_cast<double>(key.time) - first.time) / (static_cast<double>(last.time) - first.time);
  for (std::size_t i = 0; i < key.weights.size(); ++i) {
    const double weight = key.weights[i];
    if (std::abs(std::lerp<double>(first.weights[i], last.weights[i], fraction) - weight) >
        within * std::max(std::abs(weight), 1.0))
      return false;
  }
  return true;
}

class MorphSampler {
 public:
  explicit MorphSampler(const MorphTrack& track) : track_(track), samples_{at(track.key_times.front())} {
    for (const double time : std::span(track.key_times).subspan(1)) refine(at(time));
  }

  [[nodiscard]] const std::vector<Key>& samples() const { return samples_; }

 private:
  [[nodiscard]] Key at(double time) const {
    return {static_cast<float>(time), track_.weights(static_cast<float>(time))};
  }

  /// Samples the track from the last sample up to `end`. The range of a float bounds the recursion.
  void refine(Key end) {
    if (samples_.size() > std::min(limits::kFitSamples, limits::kKeyframeNumbers / end.weights.size())) {
      throw AssetError(ErrorCode::too_many_samples,
                       "the expressions need too many samples to fit keys to; split the motion");
    }
    while (!are_neighbours(samples_.back().time, end.time)) {
      const float from = samples_.back().time;
      const double third = (static_cast<double>(end.time) - from) / 3;
      const Key early = at(std::max<double>(from + third, std::nextafter(from, end.time)));
      const Key late = at(end.time - third);
      if (lies_on_line(samples_.back(), end, early, kTolerance / 4) &&
          lies_on_line(samples_.back(), end, late, kTolerance / 4))
        break;
      refine(early);
    }
    samples_.push_back(std::move(end));
  }

  const MorphTrack& track_;
  std::vector<Key> samples_;
};

MorphKeys reduce(NodeIndex node, std::span<const Key> samples) {
  MorphKeys keys{node, {}, {}};
  const bool holds_still =
      std::ranges::all_of(samples, [&](const Key& key) { return key.weights == samples.front().weights; });
  for (std::size_t first = 0; first < (holds_still ? 1 : samples.size());) {
    keys.times.push_back(samples[first].time);
    keys.weights.insert(keys.weights.end(), samples[first].weights.begin(), samples[first].weights.end());
    first = farthest_reach(first, samples.size(), [&](std::size_t last) {
      return std::ranges::all_of(samples.subspan(first + 1, last - first - 1), [&](const Key& key) {
        return lies_on_line(samples[first], samples[last], key, kTolerance / 2);
      });
    });
  }
  return keys;
}

}  // namespace

std::vector<MorphKeys> fit_morph_keys(const Take& take) {
  std::vector<MorphKeys> fitted;
  for (const MorphTrack& track : take.morph_tracks()) {
    const auto instant = take.info().instant;
    fitted.push_back(instant ? MorphKeys{track.node, {0}, track.weights(*instant)}
                             : reduce(track.node, MorphSampler(track).samples()));
  }
  return fitted;
}

}  // namespace rigcheck
