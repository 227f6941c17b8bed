#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "gltf/document.hpp"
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
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// Leaves out what cannot be read, and primitives past the first few million vertices.
[[nodiscard]] MeshOutline mesh_outline(const Document& document, const Rig& rig, std::size_t most_triangles);

}  // namespace rigcheck
