#pragma once

#include <span>
#include <vector>

#include "rig/node_property.hpp"

namespace rigcheck {

/// Relative: two roundings to a float, with some to spare.
inline constexpr double kRounding = 2.4e-7;

/// A value at an instant, rounded as a key stores it.
struct Sample {
  float time = 0;
  Eigen::Vector4f value;
  float unit = 1;  ///< For a translation, the most metres that one of the parent's units then is.
};

/// The course of one driven property.
struct Curve {
  NodeProperty target;
  double budget = 0;  ///< How far playback may stray, in the unit of `sample_distance`.
  std::vector<Sample> samples;
  double rounding_metres = 0;  ///< How far the rounding of its keys alone can move a node, in world space.
};

/// Radians between rotations, the parent's units between translations, and a fraction of the larger of two scales.
/// What rounding to floats explains is not counted, so that any budget can be met.
[[nodiscard]] double value_distance(Property property, const PropertyValue& a, const PropertyValue& b);

/// From `value` to the sample: `value_distance`, but in metres for a translation.
[[nodiscard]] double sample_distance(Property property, const PropertyValue& value, const Sample& sample);

/// Whether no float lies between the two.
[[nodiscard]] bool are_neighbours(float earlier, float later);

/// Whether LINEAR playback from `first` to `last` passes within `budget` of each of `between`.
[[nodiscard]] bool line_fits(Property property, const Sample& first, const Sample& last,
                             std::span<const Sample> between, double budget);

/// The farthest of `count` samples that a line from `first` `reaches`; the next one always counts. Doubling and then
/// halving keeps a long run from costing its square.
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

/// Few of the samples, whose playback stays within the budget of all: one if the curve holds still, and STEP keys if
/// it only ever changes at once.
[[nodiscard]] Keys reduce_to_keys(const Curve& curve);

/// Neighbouring quaternions come to share a hemisphere.
[[nodiscard]] Channel to_channel(NodeProperty target, const Keys& keys);

}  // namespace rigcheck
