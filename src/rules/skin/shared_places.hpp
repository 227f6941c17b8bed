// Finds the vertices of a character that lie in one place, by hashing their positions, and says where such copies have
// different weights. It reads no triangle.
#pragma once

#include <cstdint>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/skin/characters.hpp"
#include "base/fingerprint.hpp"

namespace rigcheck {

/// A part is one surface of the character.
struct SkinPart {
  std::size_t mesh;
  std::size_t surface;
  const Surface* drawn;
  const std::vector<BoundJoint>* joints;
  Eigen::AffineCompact3f to_grid;  ///< This takes the mesh's own space to one that all parts share.
  std::size_t first;               ///< The vertices of all parts are numbered together, and these start here.

  [[nodiscard]] std::size_t size() const { return drawn->vertices().positions.count; }
};

/// A mark says where a sound vertex is and how it is weighted.
struct VertexMark {
  Fingerprint place;
  Fingerprint weights;
  std::size_t vertex;
};

/// Lists the surfaces of the character's meshes, apart from those that are not worth playing.
[[nodiscard]] std::vector<SkinPart> find_parts(const Analysis& analysis, std::size_t character);

/// Marks the vertices in one of each `one_in` places, which is a power of two. Copies are marked all or none.
[[nodiscard]] std::vector<VertexMark> mark_vertices(const std::vector<SkinPart>& parts, std::size_t one_in,
                                                    std::size_t threads);

/// Says which marks share a place, and in which places their weights differ.
struct SharedPlaces {
  explicit SharedPlaces(const std::vector<VertexMark>& marks);

  std::vector<std::uint32_t> of_mark;
  std::vector<bool> is_split;
  bool has_split = false;
};

}  // namespace rigcheck
