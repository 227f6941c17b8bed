#pragma once

#include "animate/take.hpp"

namespace rigcheck {

/// Holds LINEAR keys for the morph weights of one node.
struct MorphKeys {
  NodeIndex node = 0;
  std::vector<float> times;
  std::vector<float> weights;  ///< Each time has one weight for each morph target.
};

/// Fits keys to the take's morph weights. Playback stays within a thousandth of each weight, and a sudden change
/// becomes two keys at neighbouring floats. A take of one frame gets one key, at time 0.
[[nodiscard]] std::vector<MorphKeys> fit_morph_keys(const Take& take);

}  // namespace rigcheck
