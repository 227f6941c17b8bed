#include "animate/keys/curve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace rigcheck {
namespace {

/// Keys may use this share of a budget at the samples. The rest covers what lies between samples.
constexpr double kShareAtSamples = 0.9;
/// Quaternions 120° apart have this dot product. Nearer to 180°, a player might turn the other way round.
constexpr double kSmallestCosine = 0.5;

PropertyValue value_of(const Sample& sample) {
  return sample.value.cast<double>();
}

/// Interpolates as glTF's LINEAR does.
class Line {
 public:
  Line(Property property, const Sample& first, const Sample& last)
      : start_(first.time),
        seconds_(static_cast<double>(last.time) - first.time),
        from_(value_of(first)),
        to_(value_of(last)),
        spherical_(property == Property::rotation) {
    if (!spherical_) return;
    if (from_.dot(to_) < 0) to_ = -to_;
    // For a shorter chord than this, a straight blend is within rounding of the arc, and far cheaper.
    constexpr double kShortChord = 0.01;
    if (const double chord = (to_ - from_).norm(); chord > kShortChord) arc_ = 2 * std::asin(chord / 2);
  }

  [[nodiscard]] PropertyValue at(float time) const {
    const double fraction = (time - start_) / seconds_;
    const double before = arc_ > 0 ? std::sin((1 - fraction) * arc_) : 1 - fraction;
    const double after = arc_ > 0 ? std::sin(fraction * arc_) : fraction;
    const PropertyValue blend = before * from_ + after * to_;
    return spherical_ ? PropertyValue(blend / blend.norm()) : blend;
  }

 private:
  double start_;
  double seconds_;
  PropertyValue from_;
  PropertyValue to_;
  bool spherical_;
  double arc_ = 0;
};

/// Gives the STEP keys that follow the curve, or nothing if the curve also moves gradually.
std::optional<std::vector<Sample>> step_keys(const Curve& curve) {
  std::vector<Sample> keys{curve.samples.front()};
  for (std::size_t i = 1; i < curve.samples.size(); ++i) {
    const Sample& sample = curve.samples[i];
    const double change = sample_distance(curve.target.property, value_of(keys.back()), sample);
    if (change <= kShareAtSamples * curve.budget) continue;
    if (!are_neighbours(curve.samples[i - 1].time, sample.time)) return std::nullopt;
    keys.push_back(sample);
  }
  return keys;
}

std::size_t next_key(const Curve& curve, std::size_t first) {
  const std::span<const Sample> samples = curve.samples;
  const auto reaches = [&](std::size_t last) {
    const bool too_wide = curve.target.property == Property::rotation &&
                          std::abs(samples[first].value.dot(samples[last].value)) < kSmallestCosine;
    return !too_wide && line_fits(curve.target.property, samples[first], samples[last],
                                  samples.subspan(first + 1, last - first - 1), kShareAtSamples * curve.budget);
  };
  return farthest_reach(first, samples.size(), reaches);
}

}  // namespace

double value_distance(Property property, const PropertyValue& a, const PropertyValue& b) {
  if (property == Property::rotation) {
    const double chord = std::max((a.dot(b) < 0 ? (a + b).norm() : (a - b).norm()) - kRounding, 0.0);
    return chord < 0.01 ? 2 * chord : 4 * std::asin(chord / 2);
  }
  const double size = std::max(a.norm(), b.norm());
  const double distance = std::max((a - b).norm() - kRounding * size, 0.0);
  // A scale that passes through zero would otherwise need endless keys.
  constexpr double kSmallestScale = 1e-3;
  return property == Property::scale ? distance / std::max(size, kSmallestScale) : distance;
}

double sample_distance(Property property, const PropertyValue& value, const Sample& sample) {
  return value_distance(property, value, value_of(sample)) * sample.unit;
}

bool are_neighbours(float earlier, float later) {
  return std::nextafter(earlier, std::numeric_limits<float>::infinity()) >= later;
}

bool line_fits(Property property, const Sample& first, const Sample& last, std::span<const Sample> between,
               double budget) {
  const Line line(property, first, last);
  return std::ranges::all_of(
      between, [&](const Sample& sample) { return sample_distance(property, line.at(sample.time), sample) <= budget; });
}

bool bends_gently(Property property, const Sample& first, std::span<const Sample, 3> rest, double budget) {
  // An arc strays from the lines between its thirds by an eighth of what it strays from its chord there. That has to
  // fit in the share of the budget that the keys leave.
  constexpr double kMostBend = 0.7;
  // An arc is as far from its chord at both thirds. A jump puts one of them a third of its size away or more, and makes
  // them differ by as much, so none as large as the budget is missed.
  constexpr double kMostUnevenness = 0.3;
  const Line chord(property, first, rest[2]);
  const PropertyValue early = chord.at(rest[0].time);
  const PropertyValue late = chord.at(rest[1].time);
  const double bend = std::max(sample_distance(property, early, rest[0]), sample_distance(property, late, rest[1]));
  if (bend <= kMostUnevenness * budget) return true;
  if (!(bend <= kMostBend * budget)) return false;
  const double sign = property == Property::rotation && early.dot(value_of(rest[0])) < 0 ? -1 : 1;
  return sample_distance(property, late + sign * value_of(rest[0]) - early, rest[1]) <= kMostUnevenness * budget;
}

Keys reduce_to_keys(const Curve& curve) {
  if (auto steps = step_keys(curve)) {
    return {steps->size() > 1 ? Interpolation::step : Interpolation::linear, std::move(*steps)};
  }
  Keys keys{Interpolation::linear, {curve.samples.front()}};
  for (std::size_t key = 0; key + 1 < curve.samples.size();) {
    key = next_key(curve, key);
    keys.samples.push_back(curve.samples[key]);
  }
  return keys;
}

Channel to_channel(NodeProperty target, const Keys& keys) {
  const bool is_rotation = target.property == Property::rotation;
  std::vector<float> times;
  std::vector<float> values;
  PropertyValue previous = PropertyValue::UnitW();
  for (const Sample& key : keys.samples) {
    PropertyValue value = value_of(key);
    if (is_rotation && value.dot(previous) < 0) value = -value;
    previous = value;
    times.push_back(key.time);
    // Adding zero turns a negative zero into a plain one.
    for (int i = 0; i < (is_rotation ? 4 : 3); ++i) values.push_back(static_cast<float>(value[i]) + 0.0F);
  }
  return {0,
          target.node,
          target.property,
          keys.interpolation,
          SharedFloats(std::move(times)),
          SharedFloats(std::move(values))};
}

}  // namespace rigcheck
