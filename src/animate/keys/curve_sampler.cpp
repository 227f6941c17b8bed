#include "animate/keys/curve_sampler.hpp"

#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/limits.hpp"

namespace rigcheck {
namespace {

/// A jump shows at the thirds of a span with at least a third of its size, so none as large as the budget is missed.
constexpr double kShareAtThirds = 0.3;
constexpr std::size_t kNumbersPerSample = sizeof(Sample) / sizeof(float);

/// Splits each span in three, not two, since an S-shaped span, as a spline gives, crosses its chord in the middle.
class CurveSampler {
 public:
  CurveSampler(const Rig& rig, Player& player) : rig_(rig), player_(player) {}

  std::vector<float> run(std::span<const float> seeds, const std::vector<Curve*>& all) {
    for (Curve* curve : all) curve->samples.clear();
    finish_span(all, solve(all, seeds.front()));
    for (const float seed : seeds.subspan(1)) refine(all, solve(all, seed));
    return std::move(ends_);
  }

 private:
  using Curves = std::vector<Curve*>;
  using Samples = std::vector<Sample>;  ///< These hold one sample for each of some curves, all at one instant.

  Samples solve(const Curves& curves, float time) {
    if (++solved_ > limits::kFitSamples || stored_ * kNumbersPerSample > limits::kKeyframeNumbers) {
      throw AssetError(ErrorCode::too_many_samples,
                       fmt::format("{} needs too many samples to fit keys to: the limit was reached at {:g} s; raise "
                                   "the tolerances or split the clip",
                                   take_label(player_.take().info()), time));
    }
    const Frame& frame = player_.solve(time);
    Samples samples;
    samples.reserve(curves.size());
    for (const Curve* curve : curves) samples.push_back(sample_of(rig_, frame, curve->target));
    return samples;
  }

  void store(Curve& curve, const Sample& sample) {
    std::vector<Sample>& samples = curve.samples;
    const std::size_t size = samples.size();
    const auto is_same = [&](const Sample& other) { return other.value == sample.value && other.unit == sample.unit; };
    if (size >= 2 && is_same(samples[size - 1]) && is_same(samples[size - 2])) {
      samples.back() = sample;
    } else {
      samples.push_back(sample);
      ++stored_;
    }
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
      if (line_fits(curve.target.property, curve.samples.back(), end[i], std::span(points).first(2),
                    kShareAtThirds * curve.budget)) {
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
  Player& player_;
  std::vector<float> ends_;
  std::size_t solved_ = 0;
  std::size_t stored_ = 0;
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

std::vector<float> sample_curves(const Rig& rig, Player& player, std::span<const float> seeds,
                                 const std::vector<Curve*>& curves) {
  return CurveSampler(rig, player).run(seeds, curves);
}

}  // namespace rigcheck
