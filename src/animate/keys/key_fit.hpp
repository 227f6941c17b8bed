#pragma once

#include <span>
#include <vector>

#include "animate/keys/world_error.hpp"

namespace rigcheck {

/// A change from one float time to the next.
struct Jump {
  NodeProperty target;
  std::string node;  ///< Its label.
  double time = 0;   ///< Seconds.
  double size = 0;   ///< In the unit of `sample_distance`.
};

struct FittedKeys {
  std::vector<Channel> channels;  ///< Sorted by target.
  WorldError worst;               ///< Measured, at and between the samples.
  std::vector<Jump> jumps;        ///< By time. Steps that stayed steps are not among them.

  [[nodiscard]] std::size_t key_count() const;
};

/// Keys for every driven property, whose playback stays within `tolerance` of the pipeline over the whole take, if
/// float keys can. `ignored` is as for WatchedNodes. Throws AssetError past the limits on samples.
[[nodiscard]] FittedKeys fit_keys(const Pipeline& pipeline, const Take& take, const WorldError& tolerance,
                                  std::span<const NodeIndex> ignored);

/// The keys that `clip` has for the driven properties, if it has them all and they are within `tolerance`.
[[nodiscard]] std::optional<FittedKeys> keys_that_fit(const Pipeline& pipeline, const Clip& clip,
                                                      const WorldError& tolerance, std::span<const NodeIndex> ignored);

/// One key at time 0 for each property that a take of one frame plays or the pipeline drives.
[[nodiscard]] FittedKeys frame_keys(const Pipeline& pipeline, const SharedTake& take);

}  // namespace rigcheck
