// rules/clip/ finds the faults of clips. Some show only while a clip plays, so each independent part of it is played
// through the pipeline that a bake uses, within a budget of work. A snap can lie between two keys, so the search splits
// each span that could hide one until it has closed in on the instant.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "animate/moving_parts.hpp"

namespace rigcheck {

/// A snap is a moment at which the result of a constraint is not to be trusted.
struct Snap {
  enum class Cause : std::uint8_t {
    flip,         ///< The destination jumps though its inputs barely move.
    no_distance,  ///< The source of an aim is on its destination.
  };

  std::size_t constraint = 0;
  Cause cause = Cause::flip;
  double time = 0;   ///< The time is in seconds.
  double angle = 0;  ///< A flip turns the destination by this many radians.
};

/// Says whether an aim's source and destination are in the same place in `pose`, as far as floats can tell.
[[nodiscard]] bool aim_has_no_distance(const Rig& rig, const Constraint& constraint, const Pose& pose);

/// Describes the search of one part of a clip, on and between its keys.
struct SnapSearch {
  const Rig& rig;
  const Pose& rest;
  const MovingPart& part;
  std::span<const std::size_t> constraints;  ///< The search watches these: the part's aims, and others that can flip.
  std::span<const double> times;             ///< The key times are in seconds and sorted. There is at least one.
  std::size_t most_probes = 0;               ///< At most this many instants between the keys may be solved.
};

struct Snaps {
  /// This is the first snap of each constraint that has one. A lack of distance stands for the flip that it causes.
  std::vector<Snap> found;
  bool is_cut_short = false;  ///< The probes ran out, so a later snap may have been missed.
};

/// `player` has to be playing the part.
[[nodiscard]] Snaps find_snaps(const SnapSearch& search, Player& player);

}  // namespace rigcheck
