#pragma once

#include "rig/node_property.hpp"

namespace rigcheck {

/// Gives the value of one key as it is stored, so a rotation need not have length 1. A spline's tangents are skipped.
[[nodiscard]] inline PropertyValue key_value(const Channel& channel, std::size_t key) {
  const std::size_t element = channel.interpolation == Interpolation::cubic_spline ? 3 * key + 1 : key;
  if (channel.property == Property::rotation) return Eigen::Vector4f(&channel.values[4 * element]).cast<double>();
  const float* value = &channel.values[3 * element];
  return {value[0], value[1], value[2], 0};
}

/// Gives the last key less the first.
[[nodiscard]] inline PropertyValue way_of(const Channel& channel) {
  return key_value(channel, channel.times.size() - 1) - key_value(channel, 0);
}

/// Says how far apart two values of a property are. Rotations are compared in radians, and translations in the parent's
/// units. Scales are compared by the largest change along an axis, as a share of the larger of the two scales.
[[nodiscard]] inline double distance_between(Property property, const PropertyValue& a, const PropertyValue& b) {
  if (property == Property::translation) return (a - b).norm();
  if (property == Property::rotation) return 2 * std::acos(std::min(std::abs(a.dot(b)) / (a.norm() * b.norm()), 1.0));
  const double larger = std::max(a.cwiseAbs().maxCoeff(), b.cwiseAbs().maxCoeff());
  return larger > 0 ? (a - b).cwiseAbs().maxCoeff() / larger : 0;
}

[[nodiscard]] inline double distance_between_keys(const Channel& channel, std::size_t one, std::size_t other) {
  return distance_between(channel.property, key_value(channel, one), key_value(channel, other));
}

/// These are the least changes that count: a share of the character's size, radians, and a share of the scale.
struct LeastChange {
  double shift;
  double turn;
  double stretch;
};

/// A clip whose ends differ by less than this loops without a seam.
inline constexpr LeastChange kLoopSeam{.shift = 0.01, .turn = to_radians(3), .stretch = 0.03};

}  // namespace rigcheck
