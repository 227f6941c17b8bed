#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "animate/moving_parts.hpp"

namespace rigcheck {

/// A moment at which the result of a constraint is not to be trusted.
struct Snap {
  enum class Cause : std::uint8_t {
    flip,         ///< The destination jumps though its inputs barely move.
    no_distance,  ///< The source of an aim is on its destination.
  };

  std::size_t constraint = 0;
  Cause cause = Cause::flip;
  double time = 0;   ///< Seconds.
  double angle = 0;  ///< Of a flip, in radians.
};

/// Whether the two points of an aim are the same at rest, as far as floats can tell.
[[nodiscard]] bool aim_has_no_distance(const Rig& rig, const Constraint& constraint, const Pose& pose);

/// The search of one part of a clip, on and between its keys.
struct SnapSearch {
  const Rig& rig;
  const Pose& rest;
  const MovingPart& part;
  std::span<const std::size_t> constraints;  ///< Those of the part to watch: aims, and others that can flip.
  std::span<const double> times;             ///< Of the keys, in seconds; sorted, and at least one.
  std::size_t most_probes = 0;               ///< Instants between the keys that may be solved.
};

/// The first snap of each constraint that has one. A lack of distance is given in place of the flip that it causes.
/// `player` has to be playing the part.
[[nodiscard]] std::vector<Snap> find_snaps(const SnapSearch& search, Player& player);

}  // namespace rigcheck
