#include "animate/keys/curve_sampler.hpp"

#include <atomic>
#include <cmath>
#include <limits>
#include <utility>

#include <fmt/format.h>

#include "animate/keys/runs.hpp"
#include "base/errors.hpp"
#include "base/limits.hpp"
#include "base/ordered_jobs.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kNumbersPerSample = sizeof(Sample) / sizeof(float);

/// Counts the work of all the threads that sample one take.
struct Totals {
  std::atomic<std::size_t> solved = 0;
  std::atomic<std::size_t> stored = 0;
};

/// Holds the samples of a stretch of time.
struct Stretch {
  std::vector<Curve> curves;
  std::vector<float> ends;  ///< The spans that no curve needed to split end at these times.
};

/// Adds a sample, and says whether the list grew. A curve that holds still needs only the two ends of that time.
bool append(std::vector<Sample>& samples, const Sample& sample) {
  const std::size_t size = samples.size();
  const auto is_same = [&](const Sample& other) { return other.value == sample.value && other.unit == sample.unit; };
  if (size >= 2 && is_same(samples[size - 1]) && is_same(samples[size - 2])) {
    samples.back() = sample;
    return false;
  }
  samples.push_back(sample);
  return true;
}

/// Splits each span in three, not two, since an S-shaped span, as a spline gives, crosses its chord in the middle.
class CurveSampler {
 public:
  CurveSampler(const Rig& rig, Player player, Totals& totals)
      : rig_(rig), player_(std::move(player)), totals_(totals) {}

  Stretch run(std::span<const float> seeds, const std::vector<Curve*>& wanted) {
    std::vector<Curve> curves;
    curves.reserve(wanted.size());
    Curves all;
    for (const Curve* curve : wanted) all.push_back(&curves.emplace_back(Curve{curve->target, curve->budget, {}}));
    finish_span(all, solve(all, seeds.front()));
    for (const float seed : seeds.subspan(1)) refine(all, solve(all, seed));
    return {std::move(curves), std::move(ends_)};
  }

 private:
  using Curves = std::vector<Curve*>;
  using Samples = std::vector<Sample>;  ///< These hold one sample for each of some curves, all at one instant.

  Samples solve(const Curves& curves, float time) {
    const std::size_t stored = totals_.stored += std::exchange(uncounted_, 0);
    if (++totals_.solved > limits::kFitSamples || stored * kNumbersPerSample > limits::kKeyframeNumbers) {
      throw AssetError(ErrorCode::too_many_samples,
                       fmt::format("{} needs too many samples to fit keys to; raise the tolerances or split the clip",
                                   take_label(player_.take().info())));
    }
    const Frame& frame = player_.solve(time);
    Samples samples;
    samples.reserve(curves.size());
    for (const Curve* curve : curves) samples.push_back(sample_of(rig_, frame, curve->target));
    return samples;
  }

  void store(Curve& curve, const Sample& sample) {
    if (append(curve.samples, sample)) ++uncounted_;
  }

  void finish_span(const Curves& curves, const Samples& end) {
    for (std::size_t i = 0; i < curves.size(); ++i) store(*curves[i], end[i]);
    ends_.push_back(end.front().time);
  }

  /// Samples `curves` from their last sample up to `end`. The range of a float bounds the recursion at 175 levels.
  void refine(const Curves& curves, const Samples& end) {
    const float from = ends_.back();
    const float to = end.front().time;
    const double third = (static_cast<double>(to) - from) / 3;
    const auto early = static_cast<float>(from + third);
    const auto late = static_cast<float>(to - third);
    if (!(from < early && early < late && late < to)) {
      for (float time = std::nextafter(from, to); time < to; time = std::nextafter(time, to)) {
        finish_span(curves, solve(curves, time));
      }
      finish_span(curves, end);
      return;
    }
    const Samples at_early = solve(curves, early);
    const Samples at_late = solve(curves, late);
    Curves bent;
    std::array<Samples, 3> bent_ends;
    for (std::size_t i = 0; i < curves.size(); ++i) {
      Curve& curve = *curves[i];
      const std::array points{at_early[i], at_late[i], end[i]};
      if (bends_gently(curve.target.property, curve.samples.back(), points, curve.budget)) {
        for (const Sample& point : points) store(curve, point);
      } else {
        bent.push_back(&curve);
        for (std::size_t part = 0; part < points.size(); ++part) bent_ends.at(part).push_back(points.at(part));
      }
    }
    if (bent.empty()) {
      ends_.push_back(to);
    } else {
      for (const Samples& part_end : bent_ends) refine(bent, part_end);
    }
  }

  const Rig& rig_;
  Player player_;
  Totals& totals_;
  std::vector<float> ends_;
  std::size_t uncounted_ = 0;  ///< This many samples were stored since the totals last heard.
};

}  // namespace

Sample sample_of(const Rig& rig, const Frame& frame, NodeProperty target) {
  const PropertyValue value = value_of(frame.pose.local[target.node], target.property);
  if (!(value.norm() < std::numeric_limits<float>::max())) refuse_overflow(rig, target.node, frame.time);
  const auto to_float = [](double number) {
    return static_cast<float>(std::min<double>(number, std::numeric_limits<float>::max()));
  };
  const double unit = target.property == Property::translation
                          ? parent_world(rig, frame.pose, target.node).linear().colwise().norm().maxCoeff()
                          : 1;
  return {to_float(frame.time), value.cast<float>(), to_float(unit)};
}

std::vector<float> sample_curves(const Rig& rig, const Player& player, std::span<const float> seeds,
                                 const std::vector<Curve*>& curves, std::size_t threads) {
  for (Curve* curve : curves) curve->samples.clear();
  const Runs runs(seeds.size());
  Totals totals;
  std::vector<float> ends;
  run_ordered(
      {runs.count(), threads},
      [&](std::size_t run) {
        // Each stretch but the first starts with the seed at which the one before it ends.
        const std::size_t first = runs.start(run) - (run > 0 ? 1 : 0);
        return CurveSampler(rig, player, totals).run(seeds.subspan(first, runs.start(run + 1) - first), curves);
      },
      [&](std::size_t run, const Stretch& stretch) {
        const std::size_t repeated = run > 0 ? 1 : 0;
        std::ranges::copy(std::span(stretch.ends).subspan(repeated), std::back_inserter(ends));
        for (std::size_t i = 0; i < curves.size(); ++i) {
          for (const Sample& sample : std::span(stretch.curves[i].samples).subspan(repeated))
            append(curves[i]->samples, sample);
        }
      });
  return ends;
}

}  // namespace rigcheck
