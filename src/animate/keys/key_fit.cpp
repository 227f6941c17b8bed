#include "animate/keys/key_fit.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "animate/keys/curve_sampler.hpp"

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

/// Works to a budget for each property, measures the result in world space, and tightens the budgets that need it.
class KeyFitter {
 public:
  KeyFitter(const Pipeline& pipeline, const Take& take, const WorldError& tolerance, std::span<const NodeIndex> ignored)
      : rig_(pipeline.rig()),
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
  FittedKeys attempt() {
    const std::vector<float> spans = sample_curves(rig_, player_, seeds_, curves_);
    FittedKeys fit;
    for (const Curve& curve : curves_) {
      const Keys keys = reduce_to_keys(curve);
      add_jumps(rig_, curve, keys, timing_, fit.jumps);
      fit.channels.push_back(to_channel(curve.target, keys));
    }
    errors_.assign(rig_.nodes.size(), {});
    // Spans were sampled at their thirds, so their halves and quarters are instants that the fit has not seen.
    constexpr std::size_t kFewSpans = 5000;
    for (const float time : subdivided(spans, spans.size() < kFewSpans ? 4 : 2)) {
      const WorldError error = watched_.compare(player_.solve(time), fit.channels, errors_);
      if (error.share_of(tolerance_) > 1) seeds_.push_back(time);
      fit.worst.widen(error);
    }
    return fit;
  }

  void tighten() {
    sort_without_repeats(seeds_);
    watched_.spread_to_ancestors(errors_);
    for (Curve& curve : curves_) {
      const double share = errors_[curve.target.node].share_of(tolerance_);
      if (share > 1) curve.budget /= 1.5 * share;
    }
  }

  const Rig& rig_;
  WatchedNodes watched_;
  Player player_;
  TakeTiming timing_;
  std::vector<float> seeds_;
  std::vector<Curve> curves_;
  WorldError tolerance_;
  std::vector<WorldError> errors_;  ///< The last attempt left these errors, indexed by node.
};

}  // namespace

std::size_t FittedKeys::key_count() const {
  std::size_t count = 0;
  for (const Channel& channel : channels) count += channel.times->size();
  return count;
}

FittedKeys fit_keys(const Pipeline& pipeline, const Take& take, const WorldError& tolerance,
                    std::span<const NodeIndex> ignored) {
  if (pipeline.driven().empty()) return {};
  return KeyFitter(pipeline, take, tolerance, ignored).run();
}

std::optional<FittedKeys> keys_that_fit(const Pipeline& pipeline, const Clip& clip, const WorldError& tolerance,
                                        std::span<const NodeIndex> ignored) {
  FittedKeys keys;
  for (const Channel& channel : clip.channels) {
    if (std::ranges::binary_search(pipeline.driven(), target_of(channel))) keys.channels.push_back(channel);
  }
  if (keys.channels.empty() || keys.channels.size() < pipeline.driven().size()) return std::nullopt;
  const SharedTake take = clip_take(clip);
  WatchedNodes watched(pipeline, ignored);
  Player player(pipeline, *take, watched.nodes());
  std::vector<WorldError> errors(pipeline.rig().nodes.size());
  for (const float time : subdivided(seed_times(take->timing()), 4)) {
    keys.worst.widen(watched.compare(player.solve(time), keys.channels, errors));
    if (keys.worst.share_of(tolerance) > 1) return std::nullopt;
  }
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
