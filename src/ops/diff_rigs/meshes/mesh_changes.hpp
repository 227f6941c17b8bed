#pragma once

#include "ops/diff_rigs/comparison.hpp"

namespace rigcheck::diffing {

/// A link says that what a node of the earlier version drew, or a part of it, is now drawn by another node.
struct MeshLink {
  struct Target {
    std::optional<std::size_t> index;  ///< The target now has this index, unless it is lost.
    double reach = 0;                  ///< At a weight of 1, it moves a vertex by at most this many metres.
  };

  NodeIndex node = 0;
  std::vector<Target> targets = {};  ///< Each morph target of the earlier mesh has an entry.
};

/// Each node of the earlier version has its links, of which there are several only if its mesh was split.
using MeshLinks = std::vector<std::vector<MeshLink>>;

/// Reports the meshes that were lost, and what changed in skins, bind poses and morph targets.
[[nodiscard]] MeshLinks compare_meshes(const Comparison& both, Changes& changes);

}  // namespace rigcheck::diffing
