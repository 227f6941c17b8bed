#pragma once

#include <numeric>

#include "animate/moving_parts.hpp"

namespace rigcheck::test {

inline std::vector<std::size_t> all_constraints(const Rig& rig) {
  std::vector<std::size_t> indices(rig.constraints.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

/// Plays all the constraints of a rig a part at a time, as the rules do.
struct PartPlayer {
  explicit PartPlayer(const Rig& rig)
      : finder(rig, all_constraints(rig)), pipeline(rig, {finder.whole_stage()}), player(pipeline, rest_take()) {}

  /// Starts to play the first part of a clip, and gives that part.
  MovingPart play_first_part(const Clip& clip) {
    MovingPart part = finder.moving_parts(clip).at(0);
    player.play_only(part.take, part.stage);
    return part;
  }

  PartFinder finder;
  Pipeline pipeline;
  Player player;
};

}  // namespace rigcheck::test
