#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "animate/take.hpp"
#include "base/notes.hpp"
#include "ops/check.hpp"

namespace rigcheck {

/// Says what the user asked to play.
struct TakeRequest {
  std::vector<std::string> clips;  ///< Each is a name or an index. An empty list means every clip.
  std::optional<double> time;      ///< The time is in seconds, and allows at most one entry in `clips`.
  bool rest = false;
};

/// Gives at least one take, and only one for a single frame. `skips_generated_pose` passes over the clip that an
/// earlier bake made of a pose, which a new pose makes obsolete. Throws UsageError, and adds to `warnings`.
[[nodiscard]] std::vector<SharedTake> choose_takes(const CheckedAsset& asset, const TakeRequest& request,
                                                   bool skips_generated_pose, std::vector<Note>& warnings);

void warn_of_time_past_end(const Clip& clip, double time, std::vector<Note>& warnings);

/// Adds a warning for each of the asset's clips in `takes` that keys a setting of a rig extension, which is not played.
void warn_of_animated_settings(const Document& document, std::span<const SharedTake> takes,
                               std::vector<Note>& warnings);

/// If `motion` is a BVH file, adds a remark on what was measured in it and a warning for each of its faults.
void note_capture(const CheckedAsset& motion, Notes& notes);

/// Throws FaultyAsset unless the pose is defined throughout `takes`. With no takes, it judges the rig alone.
void require_defined_pose(const CheckedAsset& asset, std::span<const SharedTake> takes);

}  // namespace rigcheck
