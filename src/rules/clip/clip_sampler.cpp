#include "rules/clip/clip_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/constraint_faults.hpp"
#include "animate/stages/stages.hpp"
#include "base/limits.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

/// Keys that are further apart than this many seconds get instants in between, up to the number of pieces below.
constexpr double kLongestGap = 1.0 / 15;
constexpr double kMostPieces = 8;

SharedStage sound_stage(const Analysis& analysis, std::span<const NodeIndex> watched, std::vector<bool>& is_needed,
                        std::size_t& steps) {
  ConstraintPlan plan = plan_constraints(analysis.rig(), watched);
  drop_unsolvable(plan, analysis.constraint_faults());
  for (const NodeIndex node : plan.nodes) is_needed[node] = true;
  steps += plan.steps.size();
  return constraint_stage(analysis.rig(), std::move(plan));
}

/// The keys of different channels may differ by a rounding error, and one instant does for those.
std::vector<double> distinct(std::vector<double> times) {
  constexpr double kSameInstant = 1e-4;
  const auto is_same = [](double first, double later) { return later - first < kSameInstant; };
  times.erase(std::unique(times.begin(), times.end(), is_same), times.end());
  return times;
}

std::vector<double> with_gaps_filled(const std::vector<double>& keys) {
  std::vector<double> times{keys.front()};
  for (std::size_t i = 1; i < keys.size(); ++i) {
    const double gap = keys[i] - keys[i - 1];
    const auto pieces = static_cast<int>(std::min(std::ceil(gap / kLongestGap), kMostPieces));
    for (int piece = 1; piece < pieces; ++piece) times.push_back(keys[i - 1] + gap * piece / pieces);
    times.push_back(keys[i]);
  }
  return times;
}

}  // namespace

std::vector<double> thinned(std::vector<double> times, std::size_t most) {
  if (times.size() <= most) return times;
  for (std::size_t i = 0; i < most; ++i) times[i] = times[i * (times.size() - 1) / (most - 1)];
  times.resize(most);
  return times;
}

ClipSampler::ClipSampler(const Analysis& analysis, std::span<const NodeIndex> watched, std::size_t own_steps)
    : is_needed_(analysis.rig().nodes.size()),
      steps_(own_steps + 1),
      stage_(sound_stage(analysis, watched, is_needed_, steps_)),
      steps_of_each_clip_(limits::kPlayedSteps / std::max<std::size_t>(analysis.rig().clips().size(), 1)),
      pipeline_(analysis.rig(), {stage_}),
      player_(pipeline_, rest_take()),
      steps_for_poses_(limits::kPlayedSteps) {}

Clip ClipSampler::needed_part(const Clip& clip) const {
  Clip part{clip.animation, clip.name, clip.duration, {}};
  std::ranges::copy_if(clip.channels, std::back_inserter(part.channels),
                       [&](const Channel& channel) { return is_needed_[channel.node]; });
  return part;
}

void ClipSampler::play(const Clip& clip, const std::function<void(double, const Pose&)>& look) {
  const Clip part = needed_part(clip);
  if (part.channels.empty()) return;
  const std::size_t affordable =
      (steps_of_each_clip_ + limits::kPlayedStepsPerKey * key_count(part.channels)) / (steps_ + part.channels.size());
  const std::vector<double> keys = distinct(key_times(part.channels, std::max(clip.duration, 0.0)));
  if (keys.size() > affordable) sampled_.push_back(&clip);
  if (affordable < 2) return;
  std::vector<double> times = with_gaps_filled(keys);
  if (times.size() > affordable) times = thinned(keys, affordable);
  posed_clip_ = nullptr;
  player_.play_only(clip_take(part), stage_);
  for (const double time : times) look(time, player_.solve(time).pose);
}

const Pose* ClipSampler::pose_at(const Clip& clip, double time) {
  if (posed_clip_ == &clip && posed_->time == time) return &posed_->pose;
  // Changing the clip costs about as much as a few frames.
  const std::size_t cost = 4 * (steps_ + clip.channels.size());
  if (cost > steps_for_poses_) return nullptr;
  steps_for_poses_ -= cost;
  player_.play_only(clip_take(needed_part(clip)), stage_);
  posed_clip_ = &clip;
  posed_ = &player_.solve(time);
  return &posed_->pose;
}

}  // namespace rigcheck
