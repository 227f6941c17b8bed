#pragma once

#include <array>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/skin/strays.hpp"

namespace rigcheck {

/// A copy is one of the vertices that lie in one place of a seam.
struct VertexCopy {
  struct Anchor {
    NodeIndex joint;
    double weight;
    Eigen::Vector3d offset;  ///< The vertex is here in the joint's own space.
  };

  std::size_t mesh = 0;  ///< This indexes `Characters::meshes`.
  SurfaceVertex vertex;
  std::vector<Anchor> anchors;  ///< The strongest is the first, and the weights add up to 1.

  /// Gives the place of the vertex in world space.
  [[nodiscard]] Eigen::Vector3d position(const Pose& pose) const;
};

/// A stitch holds a vertex from either side of a seam.
using Stitch = std::array<VertexCopy, 2>;

/// A seam is a run of edges along which two surfaces meet and continue each other, but have different weights.
struct Seam {
  std::vector<Stitch> stitches;
  /// These few stitches stand for the rest. For each set of joints, they are those whose weights differ most.
  std::vector<std::size_t> watched;
};

struct SeamSearch {
  std::vector<Seam> seams;
  bool is_sampled = false;  ///< The character is so dense that only a sample of its places was compared.
};

/// Finds the seams within and between the meshes of a character, as they were bound.
[[nodiscard]] SeamSearch find_seams(const Analysis& analysis, std::size_t character);

}  // namespace rigcheck
