#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "animate/take.hpp"
#include "base/errors.hpp"
#include "base/notes.hpp"
#include "ops/check.hpp"

namespace rigcheck {

/// What the user asked to play.
struct TakeRequest {
  std::vector<std::string> clips;  ///< Names or indices; none means all.
  std::optional<double> time;      ///< Seconds. Needs at most one clip.
  bool rest = false;
};

/// At least one take, and only one if it is a single frame. Throws UsageError, and adds to `warnings`.
/// A new pose makes the clip of an earlier one obsolete, hence `skips_generated_pose`.
[[nodiscard]] std::vector<SharedTake> choose_takes(const CheckedAsset& asset, const TakeRequest& request,
                                                   bool skips_generated_pose, std::vector<Note>& warnings);

/// Adds a warning for each of the asset's clips in `takes` that keys a setting of a rig extension, which is not played.
void warn_of_animated_settings(const Document& document, std::span<const SharedTake> takes,
                               std::vector<Note>& warnings);

/// Throws FaultyAsset unless the pose is defined throughout `takes`. With no takes, judges the rig alone.
void require_defined_pose(const CheckedAsset& asset, std::span<const SharedTake> takes);

}  // namespace rigcheck
