#pragma once

#include <span>
#include <vector>

#include "rig/node_property.hpp"

namespace rigcheck {

/// This relative error covers two roundings to a float, with some to spare.
inline constexpr double kRounding = 2.4e-7;

/// A sample is a value at an instant, rounded as a key stores it.
struct Sample {
  float time = 0;
  Eigen::Vector4f value;
  float unit = 1;  ///< For a translation, one of the parent's units is at most this many metres at that instant.
};

/// A curve follows one driven property over time.
struct Curve {
  NodeProperty target;
  double budget = 0;  ///< Playback may stray this far, in the unit of `sample_distance`.
  std::vector<Sample> samples;
  double rounding_metres = 0;  ///< The rounding of the keys alone can move a node this far in world space.
};

/// Measures rotations in radians, translations in the parent's units, and scales as a fraction of the larger one. What
/// rounding to floats explains is not counted, so that any budget can be met.
[[nodiscard]] double value_distance(Property property, const PropertyValue& a, const PropertyValue& b);

/// Measures from `value` to the sample as `value_distance` does, but in metres for a translation.
[[nodiscard]] double sample_distance(Property property, const PropertyValue& value, const Sample& sample);

/// Says whether no float lies between the two times.
[[nodiscard]] bool are_neighbours(float earlier, float later);

/// Says whether LINEAR playback from `first` to `last` passes within `budget` of each sample in `between`.
[[nodiscard]] bool line_fits(Property property, const Sample& first, const Sample& last,
                             std::span<const Sample> between, double budget);

/// Says whether four evenly spaced samples lie on an arc so flat, and so even, that lines from each to the next follow
/// the curve well within `budget`.
[[nodiscard]] bool bends_gently(Property property, const Sample& first, std::span<const Sample, 3> rest, double budget);

/// Finds the farthest of `count` samples that a line from `first` can reach, as `reaches(index)` judges it. The next
/// sample always counts as reached. Doubling the step and then halving it keeps a long run from taking quadratic time.
template <typename Reaches>
[[nodiscard]] std::size_t farthest_reach(std::size_t first, std::size_t count, const Reaches& reaches) {
  std::size_t reached = first + 1;
  for (std::size_t missed = count; reached + 1 < missed;) {
    const std::size_t tried = missed == count ? std::min(2 * reached - first, missed - 1) : (reached + missed) / 2;
    (reaches(tried) ? reached : missed) = tried;
  }
  return reached;
}

struct Keys {
  Interpolation interpolation = Interpolation::linear;
  std::vector<Sample> samples;
};

/// Picks a few of the samples as keys, whose playback stays within the budget of every sample. A curve that holds still
/// gets one key, and one that only ever changes at once gets STEP keys.
[[nodiscard]] Keys reduce_to_keys(const Curve& curve);

/// Makes a channel of the keys, with each quaternion in the same hemisphere as the one before.
[[nodiscard]] Channel to_channel(NodeProperty target, const Keys& keys);

}  // namespace rigcheck
