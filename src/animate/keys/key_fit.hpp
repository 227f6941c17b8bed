// keys/ turns solved motion into few keys that any glTF player can play. Each driven property gets a share of the
// tolerance, called its budget, and is sampled and reduced to keys within it. The keys are then played back and
// measured in world space, where the errors of a chain add up, and the budgets that proved too loose are tightened.
#pragma once

#include <span>
#include <vector>

#include "animate/keys/world_error.hpp"

namespace rigcheck {

/// A jump is a change between two times so close that no float lies between them.
struct Jump {
  NodeProperty target;
  std::string label;  ///< The node is given by its label for messages.
  double time = 0;    ///< The time is in seconds.
  double size = 0;    ///< The size is in the unit of `sample_distance`.
};

struct FittedKeys {
  std::vector<Channel> channels;
  WorldError worst;         ///< The worst error is measured both at and between the samples.
  std::vector<Jump> jumps;  ///< Jumps are sorted by time. A step of the source that stayed a step is not a jump.

  [[nodiscard]] std::size_t key_count() const;
};

/// Fits keys to every driven property, so that their playback stays within `tolerance` of the pipeline over the whole
/// take, if float keys can. `ignored` are leaf nodes whose error does not count unless they are driven. Throws
/// AssetError if the fit exceeds the limits on samples. The result is the same for any number of `threads`.
[[nodiscard]] FittedKeys fit_keys(const Pipeline& pipeline, const Take& take, const WorldError& tolerance,
                                  std::span<const NodeIndex> ignored, std::size_t threads = 1);

/// Gives the keys that `clip` has for the driven properties, or nothing if any are missing or out of `tolerance` while
/// `take` plays that clip.
[[nodiscard]] std::optional<FittedKeys> keys_that_fit(const Pipeline& pipeline, const Take& take, const Clip& clip,
                                                      const WorldError& tolerance, std::span<const NodeIndex> ignored,
                                                      std::size_t threads = 1);

/// Makes one key at time 0 for each property that a take of one frame plays or that the pipeline drives.
[[nodiscard]] FittedKeys frame_keys(const Pipeline& pipeline, const SharedTake& take);

}  // namespace rigcheck
