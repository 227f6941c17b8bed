#pragma once

#include <span>
#include <vector>

#include "animate/moving_parts.hpp"

namespace rigcheck {

/// Says how far the keys on a driven property may be from the constraint's result.
struct KeyAllowance {
  double radians = 0;
  double metres = 0;
};

/// A mismatch is the moment at which the keys on a property are furthest from the constraint that drives it.
struct KeyMismatch {
  std::size_t constraint = 0;
  std::size_t channel = 0;  ///< This is an index into the `channels` of the glTF animation.
  double time = 0;          ///< The time is in seconds.
  double error = 0;         ///< The error is in radians for a rotation, and in world metres for a position.
};

/// Gives a mismatch for each constraint of `part` whose keys are outside the allowance at any of `times`. `player` has
/// to be playing the part.
[[nodiscard]] std::vector<KeyMismatch> find_key_mismatches(const Rig& rig, const MovingPart& part,
                                                           std::span<const double> times, const KeyAllowance& allowance,
                                                           Player& player);

}  // namespace rigcheck
