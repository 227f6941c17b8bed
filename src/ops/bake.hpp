#pragma once

#include <functional>

#include "ops/asset_report.hpp"
#include "ops/bake_asset/bake_asset.hpp"
#include "ops/bake_plan/plan.hpp"

namespace rigcheck {

struct BakeOptions {
  /// Where the baked asset is going to be kept. Nothing is written there: its URIs are made relative to that folder.
  struct Output {
    Path path;
    std::optional<Container> container = std::nullopt;  ///< If it is absent, that of the input is kept.
  };

  /// No resource outside this folder is read, and any inside it may be embedded.
  std::optional<Path> root;
  PlanRequest plan;
  /// If it is absent, no keys are fitted, and the result is only the plan, from which frames can be solved.
  std::optional<Output> output;
  GivenTolerance tolerance;
  bool markers = false;  ///< Adds plain nodes for virtual transforms and seat targets.
  bool strip = false;    ///< Removes the constraints that were baked.
  bool apply = false;    ///< Writes a single frame into the nodes themselves, and implies `strip`.

  /// Is called once every input has been read, and before the long work of fitting keys. It may throw to stop the bake.
  std::function<void(const BakePlan&, const Notes&)> on_planned = [](const BakePlan&, const Notes&) {};
  /// Is told, in a few words, what is being worked on.
  std::function<void(std::string)> on_step = [](const std::string&) {};
};

struct BakeResult {
  BakePlan plan;
  AssetReport report;  ///< It holds what `validate` would find in the input with no configuration.
  Notes notes;
  WorldError tolerance;
  std::optional<BakedAsset> baked;  ///< It is there if the options have an output.
};

/// Solves an asset's constraints, seats and poses, and writes the result into a copy of it as plain keys. `path` names
/// the asset, and its URIs are relative to that folder. Throws UsageError or AssetError, which is a FaultyAsset if
/// findings explain it.
[[nodiscard]] BakeResult bake(SharedBytes bytes, const Path& path, const BakeOptions& options, const Host& host);

}  // namespace rigcheck
