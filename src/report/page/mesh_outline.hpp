#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <vector>

#include "findings/finding.hpp"
#include "rig/pose.hpp"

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

/// Finds the vertices that findings are about, as points that move with the outline.
class VertexMarker {
 public:
  VertexMarker(const Rig& rig, const Pose& rest) : rig_(rig), rest_(rest) {}

  /// Leaves out what cannot be read, and primitives past the first few million vertices.
  [[nodiscard]] std::vector<MeshOutline::Point> points_of(std::span<const VertexSample> samples);

 private:
  const Rig& rig_;
  const Pose& rest_;
  std::size_t numbers_read_ = 0;
  std::map<const Primitive*, std::vector<MeshOutline::Point>> known_;
};

}  // namespace rigcheck
