#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>

#include "base/vectorised.hpp"

// The loops over accessor data are built from these parts. None has a branch or an early exit, so the loops vectorise.
namespace rigcheck::kernels {

/// The lane count is a multiple of every number of components, so that a lane always sees the same component.
inline constexpr std::size_t kLanes = 144;

template <typename Component>
struct LaneExtents {
  std::array<Component, kLanes> least;
  std::array<Component, kLanes> most;
};

/// Finds the range of each lane, passing over NaN. Only the first `values.size()` lanes mean anything.
template <typename Component>
LaneExtents<Component> lane_extents(std::span<const Component> values) {
  LaneExtents<Component> lanes;
  lanes.least.fill(std::numeric_limits<Component>::max());
  lanes.most.fill(std::numeric_limits<Component>::lowest());
  for (std::size_t start = 0; start < values.size(); start += kLanes) {
    const std::size_t count = std::min(kLanes, values.size() - start);
    for (std::size_t i = 0; i < count; ++i) {
      const Component value = values[start + i];
      lanes.least[i] = value < lanes.least[i] ? value : lanes.least[i];
      lanes.most[i] = value > lanes.most[i] ? value : lanes.most[i];
    }
  }
  return lanes;
}

/// Gives a component as a float. A signed integer is scaled to lie from -1 to 1, and an unsigned one from 0 to 1.
template <typename Component>
float normalised(Component value) {
  if constexpr (std::is_floating_point_v<Component>) {
    return value;
  } else {
    constexpr Component kMost = std::numeric_limits<Component>::max();
    constexpr auto kLeast = static_cast<Component>(std::is_signed_v<Component> ? -kMost : 0);
    return static_cast<float>(std::max(value, kLeast)) / static_cast<float>(kMost);
  }
}

template <std::size_t Used, typename Component>
float squared_length(const Component* element) {
  float sum = 0;
  for (std::size_t i = 0; i < Used; ++i) sum += normalised(element[i]) * normalised(element[i]);
  return sum;
}

inline bool is_off_unit(float squared, float tolerance) {
  return (squared < (1 - tolerance) * (1 - tolerance)) | (squared > (1 + tolerance) * (1 + tolerance));
}

inline bool any_not_increasing(std::span<const float> values) {
  std::int32_t found = 0;
  for (std::size_t i = 1; i < values.size(); ++i) found |= values[i] > values[i - 1] ? 0 : -1;
  return found != 0;
}

}  // namespace rigcheck::kernels
