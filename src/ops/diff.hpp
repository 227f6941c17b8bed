#pragma once

#include "ops/check.hpp"
#include "ops/diff_rigs/compare_rigs.hpp"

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

struct RigDiff : RigChanges {
  CheckedAsset before;
  CheckedAsset after;
};

/// Says what became of the rig of `before` in `after`. Throws FaultyAsset if either cannot be read as glTF 2 or as BVH.
[[nodiscard]] RigDiff diff(DiffInput before, DiffInput after, const DiffOptions& options, const Host& host);

}  // namespace rigcheck
