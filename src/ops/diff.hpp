#pragma once

#include "ops/bake_plan/settings.hpp"
#include "ops/check.hpp"
#include "ops/diff_rigs/change.hpp"

namespace rigcheck {

/// Holds one of the two assets to compare. `path` names it, and its URIs are relative to the folder of that path.
struct DiffInput {
  SharedBytes bytes;
  Path path;
};

struct DiffOptions {
  std::optional<Path> root;  ///< No resource outside this folder is read.
  /// A part that is given has to be above 0, and holds for everything. One that is not has a default for what is at
  /// rest, and a wider one for motion.
  GivenTolerance tolerance = {};
};

struct RigDiff {
  CheckedAsset before;
  CheckedAsset after;
  WorldError tolerance = {};  ///< This held for all but the motion of nodes.
  WorldError motion_tolerance = {};
  std::vector<RigChange> changes = {};  ///< The changes are in the order of their kinds, so harm comes first.
  /// This is the largest change of motion, even if it is within the tolerance. It is absent if no clip was compared.
  std::optional<ChangeSize> largest_motion = std::nullopt;

  /// Says whether anything was lost, points elsewhere or differs by more than the tolerance.
  [[nodiscard]] bool is_harmed() const { return !changes.empty() && is_harm(changes.front().kind); }
};

/// Says what became of the rig of `before` in `after`. Faulty parts are named and left out, and the rest is compared.
/// Throws FaultyAsset if either cannot be read as glTF 2 or as BVH.
[[nodiscard]] RigDiff diff(DiffInput before, DiffInput after, const DiffOptions& options, const Host& host);

}  // namespace rigcheck
