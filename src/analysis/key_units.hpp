#pragma once

#include <string>
#include <vector>

#include "analysis/analysis.hpp"
#include "rig/clip.hpp"

namespace rigcheck {

/// A mismatch is a clip whose translation keys are in centimetres while the rest pose is in metres, or the reverse.
struct UnitsMismatch {
  const Clip* clip;
  const Channel* channel;  ///< Of the channels that show it, this one has the longest offset at rest.
  std::size_t key;         ///< This key is the nearest to the parent.
  double factor;           ///< It is this many times as far from the parent as the node is at rest.
};

/// Gives at most one mismatch for each clip.
[[nodiscard]] std::vector<UnitsMismatch> find_units_mismatches(const Analysis& analysis);

/// Gives words such as `node "Hips" is keyed at 100 times its offset at rest`.
[[nodiscard]] std::string units_mismatch_text(const Rig& rig, const UnitsMismatch& mismatch);

}  // namespace rigcheck
