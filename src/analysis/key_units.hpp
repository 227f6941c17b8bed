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
  double factor;           ///< It lies this many times as far along the offset at rest as the node does.
};

/// Gives at most one mismatch for each clip, in the order of the clips.
[[nodiscard]] std::vector<UnitsMismatch> find_units_mismatches(const Analysis& analysis);

/// Says whether the clip is among `Analysis::units_mismatches`.
[[nodiscard]] bool has_other_units(const Analysis& analysis, const Clip& clip);

/// Gives words such as `node "Hips" is keyed at 100 times its offset at rest`.
[[nodiscard]] std::string units_mismatch_text(const Rig& rig, const UnitsMismatch& mismatch);

}  // namespace rigcheck
