#pragma once

#include <cstdint>
#include <vector>

#include "analysis/skin/skin_fit.hpp"

namespace rigcheck {

struct SurfaceVertex {
  std::size_t surface = 0;  ///< This indexes `SkinnedMesh::surfaces`.
  std::uint32_t vertex = 0;

  auto operator<=>(const SurfaceVertex&) const = default;
};

/// Strays are the vertices of one mesh that follow one joint where they should not.
struct Strays {
  NodeIndex joint = 0;
  bool is_outside_body = false;  ///< The joint is no part of the body's chain, so the vertices stay behind.
  // The next three describe the vertex that strays most.
  NodeIndex host = 0;  ///< The surface around the vertex follows this joint.
  double metres = 0;   ///< The vertex is so far from the bone of `joint`.
  float weight = 0;
  std::vector<SurfaceVertex> vertices = {};  ///< The vertex that strays most is the first.
};

struct MeshStrays {
  std::vector<Strays> by_joint;
  bool is_sampled = false;  ///< The mesh is so dense that a sample had to say where each joint's vertices belong.
  /// Most joints hold vertices all over the mesh. Only its start was searched, and no other check of it makes sense.
  bool is_scattered = false;
  bool has_unjudged_parts = false;  ///< There were too many loose parts to find where each of them lies.
};

/// Gives an entry for each of `Characters::meshes`. A mesh that is off its skeleton has no strays.
[[nodiscard]] std::vector<MeshStrays> find_strays(const Rig& rig, const Hierarchy& hierarchy,
                                                  const Characters& characters, const SkinFits& fits);

}  // namespace rigcheck
