#pragma once

#include <cstddef>
#include <vector>

#include "rig/rig.hpp"

namespace rigcheck {

/// An outline is a coarse copy of all that an asset shows, enough for a silhouette in any pose.
struct MeshOutline {
  struct Point {
    NodeIndex node;         ///< This node moves the point most.
    Eigen::Vector3d local;  ///< The position is in the space of `node`.
  };

  std::vector<Point> points;
  /// A thin part leaves triangles with only two corners.
  std::vector<Triangle> triangles;
};

/// Leaves out what cannot be read, and primitives past the first few million vertices.
[[nodiscard]] MeshOutline mesh_outline(const Rig& rig, std::size_t most_triangles);

}  // namespace rigcheck
