#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bake/take.hpp"
#include "rules/check.hpp"

namespace rigcheck {

/// What the user asked to play.
struct TakeRequest {
  std::vector<std::string> clips;  ///< Names or indices; none means all.
  std::optional<double> time;      ///< Seconds. Needs at most one clip.
  bool rest = false;
  bool posed = false;  ///< Whether a stage poses the rig, and so makes a clip from an earlier pose obsolete.
};

/// At least one take, and only one if it is a single frame. Throws UsageError, and adds to `warnings`.
[[nodiscard]] std::vector<SharedTake> choose_takes(const CheckedAsset& asset, const TakeRequest& request,
                                                   std::vector<std::string>& warnings);

/// Adds a warning for each of the asset's clips in `takes` that keys a setting of a rig extension, which is not played.
void warn_of_animated_settings(const Document& document, std::span<const SharedTake> takes,
                               std::vector<std::string>& warnings);

/// Whether an earlier bake made this clip.
[[nodiscard]] bool is_generated(const Document& document, const Clip& clip);

/// Why an asset cannot be baked.
struct Refusal {
  std::vector<std::string> undefined;  ///< The parts of the rig that have no pose.
  std::vector<const Finding*> causes;
};

/// Nothing if the pose is defined throughout `takes`. With no takes, judges the rig alone.
[[nodiscard]] std::optional<Refusal> find_refusal(const CheckedAsset& asset, std::span<const SharedTake> takes);

}  // namespace rigcheck
