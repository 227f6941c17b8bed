#include "animate/keys/key_fit.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "animate/keys/curve_sampler.hpp"
#include "animate/keys/runs.hpp"
#include "base/ordered_jobs.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

constexpr int kMostRounds = 6;

void sort_without_repeats(std::vector<float>& times) {
  std::ranges::sort(times);
  times.erase(std::unique(times.begin(), times.end()), times.end());
}

/// Gives each of `times`, with `parts - 1` evenly spaced instants between it and the next.
std::vector<float> subdivided(std::span<const float> times, std::size_t parts) {
  std::vector<float> result{times.front()};
  for (std::size_t i = 1; i < times.size(); ++i) {
    const double step = (static_cast<double>(times[i]) - times[i - 1]) / static_cast<double>(parts);
    for (std::size_t part = 1; part < parts; ++part) {
      const auto time = static_cast<float>(times[i - 1] + static_cast<double>(part) * step);
      if (time > result.back() && time < times[i]) result.push_back(time);
    }
    result.push_back(times[i]);
  }
  return result;
}

/// Gives the times at which sampling starts: the source's keys, and the last instant before each step. Much can happen
/// between sparse keys, so the spans between those are split.
std::vector<float> seed_times(const TakeTiming& timing) {
  std::vector<float> keys;
  keys.reserve(timing.keys.size());
  for (const double time : timing.keys) keys.push_back(static_cast<float>(time));
  std::vector<float> seeds = subdivided(keys, std::clamp<std::size_t>(500 / keys.size(), 1, 16));
  for (const double time : timing.steps) seeds.push_back(std::nextafter(static_cast<float>(time), 0.0F));
  sort_without_repeats(seeds);
  return seeds;
}

TakeTiming timing_of(const Pipeline& pipeline, const Take& take) {
  TakeTiming timing = take.timing();
  const double start = timing.keys.front();
  for (const SharedStage& stage : pipeline.stages()) {
    std::ranges::copy_if(stage->key_times(), std::back_inserter(timing.keys),
                         [&](double time) { return time > start && time < take.info().duration; });
  }
  std::ranges::sort(timing.keys);
  return timing;
}

/// Keeps enough of the times to size the budgets by. An error that they miss is caught when the result is measured.
std::vector<float> thinned(std::span<const float> times) {
  std::vector<float> result;
  for (std::size_t i = 0; i < times.size(); i += times.size() / 256 + 1) result.push_back(times[i]);
  return result;
}

void add_jumps(const Rig& rig, const Curve& curve, const Keys& keys, const TakeTiming& timing,
               std::vector<Jump>& jumps) {
  // A flip that passes through a few floats is one jump.
  constexpr double kSameJump = 1e-4;
  const bool stepped = keys.interpolation == Interpolation::step;
  const Sample* start = nullptr;
  for (std::size_t i = 1; i < keys.samples.size(); ++i) {
    const Sample& before = keys.samples[i - 1];
    const Sample& after = keys.samples[i];
    const auto size_from = [&](const Sample& sample) {
      return sample_distance(curve.target.property, sample.value.cast<double>(), after);
    };
    const bool sudden = stepped ? !std::ranges::binary_search(timing.steps, static_cast<double>(after.time))
                                : are_neighbours(before.time, after.time);
    if (!sudden || size_from(before) <= curve.budget) continue;
    if (start != nullptr && after.time - jumps.back().time < kSameJump) {
      jumps.back().size = std::max(jumps.back().size, size_from(*start));
    } else {
      start = &before;
      jumps.push_back({curve.target, node_label(rig, curve.target.node), after.time, size_from(before)});
    }
  }
}

/// Far from the origin, rounding alone breaks the tolerance, and tighter budgets would add keys for nothing.
WorldError within_reach(WorldError tolerance, std::span<const Curve> curves) {
  double rounding = 0;
  for (const Curve& curve : curves) rounding = std::max(rounding, curve.rounding_metres);
  if (rounding > tolerance.metres) tolerance.metres += 2 * rounding;
  return tolerance;
}

/// Holds what playing keys back at some instants has shown.
struct Measurement {
  WorldError worst;
  std::vector<WorldError> errors;  ///< Each node has its largest error here.
  std::vector<float> misses;       ///< The tolerance was broken at these times, in seconds.
};

/// Compares the playback of `channels` with what `player` solves, at each of `times`.
Measurement measure(const Player& player, const WatchedNodes& watched, std::span<const Channel> channels,
                    std::span<const float> times, const WorldError& tolerance, std::size_t threads) {
  const Runs runs(times.size());
  const std::size_t nodes = watched.rig().nodes.size();
  Measurement whole{{}, std::vector<WorldError>(nodes), {}};
  run_ordered(
      {runs.count(), threads},
      [&](std::size_t run) {
        Player own_player = player;
        WatchedNodes own_watched = watched;
        Measurement part{{}, std::vector<WorldError>(nodes), {}};
        for (const float time : times.subspan(runs.start(run), runs.start(run + 1) - runs.start(run))) {
          const WorldError error = own_watched.compare(own_player.solve(time), channels, part.errors);
          if (error.share_of(tolerance) > 1) part.misses.push_back(time);
          part.worst.widen(error);
        }
        return part;
      },
      [&](std::size_t /*run*/, const Measurement& part) {
        whole.worst.widen(part.worst);
        for (const NodeIndex node : watched.nodes()) whole.errors[node].widen(part.errors[node]);
        whole.misses.insert(whole.misses.end(), part.misses.begin(), part.misses.end());
      });
  return whole;
}

/// Adds the times of the take's simulated keys to the sorted `times`. Its motion turns a corner at each of them.
std::vector<float> with_simulated_times(std::vector<float> times, const Take& take) {
  if (take.simulated().empty()) return times;
  std::ranges::copy(take.simulated().front().times, std::back_inserter(times));
  sort_without_repeats(times);
  return times;
}

const Channel* simulated_channel(const Take& take, NodeProperty target) {
  const std::span<const Channel> channels = take.simulated();
  const auto found = std::ranges::lower_bound(channels, target, {}, target_of);
  return found != channels.end() && target_of(*found) == target ? &*found : nullptr;
}

/// A simulated channel runs straight from each key to the next, so its keys are all the samples that it needs.
Curve with_samples_of(const Channel& channel, Curve curve) {
  curve.samples.reserve(channel.times.size());
  for (std::size_t key = 0; key < channel.times.size(); ++key)
    curve.samples.push_back({channel.times[key], Eigen::Vector4f::Map(channel.values.data() + 4 * key)});
  return curve;
}

/// Works to a budget for each property, measures the result in world space, and tightens the budgets that need it.
class KeyFitter {
 public:
  KeyFitter(const Pipeline& pipeline, const Take& take, const WorldError& tolerance, std::span<const NodeIndex> ignored,
            std::size_t threads)
      : pipeline_(pipeline),
        take_(take),
        threads_(threads),
        watched_(pipeline, ignored),
        player_(pipeline, take, watched_.nodes()),
        timing_(timing_of(pipeline, player_.take())),
        seeds_(seed_times(timing_)),
        curves_(watched_.budgeted_curves(player_, thinned(seeds_), tolerance)),
        tolerance_(within_reach(tolerance, curves_)) {}

  FittedKeys run() {
    FittedKeys best = attempt();
    for (int round = 1; round < kMostRounds && best.worst.share_of(tolerance_) > 1; ++round) {
      tighten();
      FittedKeys next = attempt();
      // An error that comes from the precision of floats does not shrink with the budgets.
      if (next.worst.share_of(tolerance_) >= best.worst.share_of(tolerance_)) break;
      best = std::move(next);
    }
    std::ranges::stable_sort(best.jumps, {}, &Jump::time);
    return best;
  }

 private:
  /// Samples the curves that are not simulated, with no work spent on those that are.
  std::vector<float> sample() {
    std::vector<Curve*> solved;
    std::vector<NodeIndex> nodes;
    for (Curve& curve : curves_) {
      if (simulated_channel(take_, curve.target) != nullptr) continue;
      solved.push_back(&curve);
      nodes.push_back(curve.target.node);
    }
    if (solved.empty()) return seeds_;
    return sample_curves(pipeline_.rig(), Player(pipeline_, take_, nodes), seeds_, solved, threads_);
  }

  [[nodiscard]] FittedKeys reduce() const {
    FittedKeys fit;
    // Threads are not worth starting for a short take.
    constexpr std::size_t kFewSamples = 20'000;
    run_ordered(
        {curves_.size(), curves_.size() * seeds_.size() < kFewSamples ? 1 : threads_, 8},
        [&](std::size_t index) {
          const Curve& curve = curves_[index];
          const Channel* simulated = simulated_channel(take_, curve.target);
          return simulated != nullptr ? reduce_to_keys(with_samples_of(*simulated, curve)) : reduce_to_keys(curve);
        },
        [&](std::size_t index, const Keys& keys) {
          add_jumps(pipeline_.rig(), curves_[index], keys, timing_, fit.jumps);
          fit.channels.push_back(to_channel(curves_[index].target, keys));
        });
    return fit;
  }

  FittedKeys attempt() {
    const std::vector<float> spans = sample();
    FittedKeys fit = reduce();
    // Spans were sampled at their thirds, so their halves and quarters are instants that the fit has not seen.
    constexpr std::size_t kFewSpans = 1000;
    const std::vector<float> times = with_simulated_times(subdivided(spans, spans.size() < kFewSpans ? 4 : 2), take_);
    last_ = measure(player_, watched_, fit.channels, times, tolerance_, threads_);
    fit.worst = last_.worst;
    return fit;
  }

  void tighten() {
    seeds_.insert(seeds_.end(), last_.misses.begin(), last_.misses.end());
    sort_without_repeats(seeds_);
    watched_.spread_to_ancestors(last_.errors);
    for (Curve& curve : curves_) {
      const double share = last_.errors[curve.target.node].share_of(tolerance_);
      if (share > 1) curve.budget /= 1.5 * share;
    }
  }

  const Pipeline& pipeline_;
  const Take& take_;
  std::size_t threads_;
  WatchedNodes watched_;
  Player player_;
  TakeTiming timing_;
  std::vector<float> seeds_;
  std::vector<Curve> curves_;
  WorldError tolerance_;
  Measurement last_;
};

}  // namespace

std::size_t FittedKeys::key_count() const {
  return rigcheck::key_count(channels);
}

FittedKeys fit_keys(const Pipeline& pipeline, const Take& take, const WorldError& tolerance,
                    std::span<const NodeIndex> ignored, std::size_t threads) {
  if (pipeline.driven().empty()) return {};
  return KeyFitter(pipeline, take, tolerance, ignored, threads).run();
}

std::optional<FittedKeys> keys_that_fit(const Pipeline& pipeline, const Take& take, const Clip& clip,
                                        const WorldError& tolerance, std::span<const NodeIndex> ignored,
                                        std::size_t threads) {
  FittedKeys keys;
  for (const Channel& channel : clip.channels) {
    if (std::ranges::binary_search(pipeline.driven(), target_of(channel))) keys.channels.push_back(channel);
  }
  if (keys.channels.empty() || keys.channels.size() < pipeline.driven().size()) return std::nullopt;
  const WatchedNodes watched(pipeline, ignored);
  const std::vector<float> times = with_simulated_times(subdivided(seed_times(clip_take(clip)->timing()), 4), take);
  keys.worst =
      measure(Player(pipeline, take, watched.nodes()), watched, keys.channels, times, tolerance, threads).worst;
  if (keys.worst.share_of(tolerance) > 1) return std::nullopt;
  return keys;
}

FittedKeys frame_keys(const Pipeline& pipeline, const SharedTake& take) {
  std::set<NodeProperty> targets(pipeline.driven().begin(), pipeline.driven().end());
  for (const NodeProperty& target : take->played()) targets.insert(target);
  Player player(pipeline, take);
  const Frame& frame = player.solve(take->info().instant.value_or(0));
  FittedKeys keys;
  for (const NodeProperty& target : targets) {
    const Sample key{0, sample_of(pipeline.rig(), frame, target).value};
    keys.channels.push_back(to_channel(target, {Interpolation::linear, {key}}));
  }
  std::vector<WorldError> errors(pipeline.rig().nodes.size());
  keys.worst = WatchedNodes(pipeline, {}).compare(frame, keys.channels, errors);
  return keys;
}

}  // namespace rigcheck
