#pragma once

#include <deque>

#include "animate/stages/look_stage.hpp"
#include "animate/stages/sit_stage.hpp"
#include "ops/bake_plan/humanoid_choice.hpp"
#include "ops/bake_plan/selection.hpp"
#include "ops/bake_plan/settings.hpp"

namespace rigcheck {

struct SeatRequest {
  Path file;
  std::optional<std::string> node;
};

/// What the user asked to play and to pose.
struct PlanRequest {
  TakeRequest takes;
  std::optional<Path> motion;
  std::optional<Path> trackers;
  std::optional<Path> pose;
  std::optional<SeatRequest> seat;
  std::optional<LookRequest> look;
  std::optional<Path> humanoid;
  std::optional<Path> motion_humanoid;
  GivenThickness thickness;

  /// Whether anything but the asset's own clips and constraints moves it.
  [[nodiscard]] bool is_posed() const { return motion || trackers || pose || seat || look; }
};

/// What one bake plays, and the pipeline that each of its frames goes through. It owns the assets that these read.
struct BakePlan {
  CheckedAsset asset;
  std::deque<CheckedAsset> others;  ///< These are the files of a motion and of a seat.
  BodyThickness body;
  std::vector<SharedTake> takes;  ///< There is at least one.
  Pipeline pipeline;
};

/// Reads the files that the request names, and puts the takes and the stages together. Other assets are checked with
/// `check`. Adds to `notes`, and throws UsageError or AssetError.
[[nodiscard]] BakePlan plan_bake(CheckedAsset asset, const PlanRequest& request, const CheckOptions& check,
                                 const Host& host, Notes& notes);

}  // namespace rigcheck
