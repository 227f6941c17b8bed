#include "rig/mesh.hpp"

#include <algorithm>
#include <numeric>

namespace rigcheck {

std::vector<Triangle> triangles_of(const Primitive& primitive) {
  if (primitive.topology < Topology::triangles) return {};
  std::vector<std::uint32_t> drawn;
  if (primitive.indices) {
    drawn = read_indices(*primitive.indices);
  } else {
    drawn.resize(primitive.positions.count);
    std::iota(drawn.begin(), drawn.end(), 0U);
  }
  std::vector<Triangle> triangles;
  triangles.reserve(primitive.topology == Topology::triangles ? drawn.size() / 3 : drawn.size());
  for (std::size_t last = 2; last < drawn.size(); last += primitive.topology == Topology::triangles ? 3 : 1) {
    Triangle corners{drawn[primitive.topology == Topology::triangle_fan ? 0 : last - 2], drawn[last - 1], drawn[last]};
    // Every other triangle of a strip is listed the wrong way round.
    if (primitive.topology == Topology::triangle_strip && last % 2 == 1) std::swap(corners[1], corners[2]);
    if (std::ranges::max(corners) < primitive.positions.count) triangles.push_back(corners);
  }
  return triangles;
}

}  // namespace rigcheck
