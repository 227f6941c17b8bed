#pragma once

#include <cstddef>
#include <vector>

#include "rig/rig.hpp"

namespace rigcheck {

/// A coarse copy of all that an asset shows, enough for a silhouette in any pose.
struct MeshOutline {
  struct Point {
    NodeIndex node;         ///< The one that moves it most.
    Eigen::Vector3d local;  ///< In that node's space.
  };

  std::vector<Point> points;
  /// A thin part leaves triangles with only two corners.
  std::vector<Triangle> triangles;
};

/// Leaves out what cannot be read, and primitives past the first few million vertices.
[[nodiscard]] MeshOutline mesh_outline(const Rig& rig, std::size_t most_triangles);

}  // namespace rigcheck
