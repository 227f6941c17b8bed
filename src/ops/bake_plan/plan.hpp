// bake_plan/ is the first half of a bake: it reads every file that a request names, and decides which takes play and
// which stages their frames go through. It fits no keys and edits nothing, so a bad request fails before the long work
// starts, and the same plan serves both a baked asset and a report of its frames.
#pragma once

#include <deque>
#include <variant>

#include "animate/stages/look_stage.hpp"
#include "ops/bake_plan/seating.hpp"
#include "ops/bake_plan/selection.hpp"
#include "ops/bake_plan/settings.hpp"
#include "ops/bake_plan/springs.hpp"

namespace rigcheck {

struct SeatRequest {
  Path file;
  std::optional<std::string> node;
  bool rests_arms = false;
};

/// A motion's reference pose may be that of another file, or an instant of its clip, in seconds.
using MotionRest = std::variant<Path, double>;

/// Says what the user asked to play and to pose.
struct PlanRequest {
  TakeRequest takes;
  std::optional<Path> motion;
  std::optional<Path> trackers;
  std::optional<Path> pose;
  std::optional<SeatRequest> seat;
  std::optional<LookRequest> look;
  std::optional<Path> humanoid;         ///< This file holds a bone map for the asset.
  std::optional<Path> motion_humanoid;  ///< This file holds a bone map for the motion.
  ThicknessRequest thickness;
  std::optional<MotionRest> motion_rest = std::nullopt;
  bool plants_feet = false;
  std::optional<SpringRequest> springs = std::nullopt;

  /// Says whether anything but the asset's own clips and constraints moves the asset.
  [[nodiscard]] bool is_posed() const { return motion || trackers || pose || seat || look; }
};

/// A chair is another asset, in which the character sits.
struct Chair {
  const CheckedAsset* asset = nullptr;  ///< This is null if there is none.
  const Clip* clip = nullptr;           ///< This clip of the chair plays, if one moves the seat.
};

/// A plan holds what one bake plays, and the pipeline that each frame goes through. It owns the assets that these read.
struct BakePlan {
  CheckedAsset asset;
  std::deque<CheckedAsset> others;  ///< These are the assets that a motion and a seat come from.
  BodyThickness body;
  std::vector<SharedTake> takes;  ///< There is at least one take.
  Pipeline pipeline;
  Chair chair = {};
};

/// Reads the files that the request names, and puts the takes and the stages together. Other assets are checked with
/// `check`. Adds to `notes`, and throws UsageError or AssetError.
[[nodiscard]] BakePlan plan_bake(CheckedAsset asset, const PlanRequest& request, const CheckOptions& check,
                                 const Host& host, Notes& notes);

}  // namespace rigcheck
