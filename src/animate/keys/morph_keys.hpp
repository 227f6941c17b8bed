#pragma once

#include "animate/take.hpp"

namespace rigcheck {

/// LINEAR keys for the morph weights of one node.
struct MorphKeys {
  NodeIndex node = 0;
  std::vector<float> times;
  std::vector<float> weights;  ///< For each time, one for each morph target.
};

/// Playback stays within a thousandth of each weight, and a sudden change is two keys at neighbouring floats. A take of
/// one frame gets one key, at time 0.
[[nodiscard]] std::vector<MorphKeys> fit_morph_keys(const Take& take);

}  // namespace rigcheck
