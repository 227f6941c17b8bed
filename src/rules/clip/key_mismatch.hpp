#pragma once

#include <span>
#include <vector>

#include "animate/moving_parts.hpp"

namespace rigcheck {

/// How far keys on a driven property may be from the constraint's result.
struct KeyAllowance {
  double radians = 0;
  double metres = 0;
};

/// Where keys on the property that a constraint drives are furthest from its result.
struct KeyMismatch {
  std::size_t constraint = 0;
  std::size_t channel = 0;  ///< In the `channels` of its glTF animation.
  double time = 0;          ///< Seconds.
  double error = 0;         ///< Radians for a rotation, metres in the world for a position.
};

/// One for each constraint of `part` whose keys are outside the allowance at any of `times`. `player` has to be
/// playing the part.
[[nodiscard]] std::vector<KeyMismatch> find_key_mismatches(const Rig& rig, const MovingPart& part,
                                                           std::span<const double> times, const KeyAllowance& allowance,
                                                           Player& player);

}  // namespace rigcheck
