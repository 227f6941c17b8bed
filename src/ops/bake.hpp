#pragma once

#include <functional>

#include "ops/asset_report.hpp"
#include "ops/bake_asset/bake_asset.hpp"
#include "ops/bake_plan/plan.hpp"

namespace rigcheck {

struct BakeOptions {
  /// Says where the baked asset will be kept, so that its URIs can be made relative to it. Nothing is written there.
  struct Output {
    Path path;
    std::optional<Container> container = std::nullopt;  ///< By default, the input's container is kept.
  };

  /// No resource outside this folder is read, and any inside it may be embedded.
  std::optional<Path> root;
  PlanRequest plan;
  /// Without an output, no keys are fitted, and the result holds only the plan, from which frames can be solved.
  std::optional<Output> output;
  GivenTolerance tolerance;
  bool markers = false;  ///< The bake adds plain nodes for virtual transforms and seat targets.
  bool strip = false;    ///< The bake removes the constraints and the springs that it has baked.
  bool apply = false;    ///< The bake writes a single frame into the nodes themselves. This implies `strip`.

  /// The bake calls this once every input has been read, and before the long work of fitting keys. It may throw to stop
  /// the bake.
  std::function<void(const BakePlan&, const Notes&)> on_planned = [](const BakePlan&, const Notes&) {};
  /// The bake calls this with a few words on what it is working on.
  std::function<void(std::string)> on_step = [](const std::string&) {};
};

struct BakeResult {
  BakePlan plan;
  AssetReport report;  ///< The report holds what `validate` would find in the input with no configuration.
  Notes notes;
  WorldError tolerance;
  std::optional<BakedAsset> baked;  ///< The baked asset is present if the options have an output.
};

/// Solves an asset's constraints, seats and poses, and writes the result into a copy of it as plain keys. `path` names
/// the asset, whose URIs are relative to the folder of that path. Throws UsageError or AssetError, which is a
/// FaultyAsset if findings explain it.
[[nodiscard]] BakeResult bake(SharedBytes bytes, const Path& path, const BakeOptions& options, const Host& host);

}  // namespace rigcheck
