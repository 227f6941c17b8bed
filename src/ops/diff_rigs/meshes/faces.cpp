#include "ops/diff_rigs/meshes/faces.hpp"

namespace rigcheck::diffing {
namespace {

/// Cutting bent quads the other way adds less than this factor to an area.
constexpr double kMostGrowth = 1.25;
/// Optimisers remove repeated triangles, which may be half of them or more.
constexpr double kLeastShare = 0.25;

struct Cover {
  std::size_t triangles = 0;
  double area = 0;   ///< The area is in square metres.
  double edges = 0;  ///< The edges are this many metres long in all.
};

Cover cover_of(const Surfaces& surfaces, const Surface& surface, const Placed& placed) {
  Cover cover;
  for (const Part& part :
       std::span(surfaces.parts).subspan(surface.first_part, surface.end_part - surface.first_part)) {
    std::vector<Vertex> numbers(part.primitive->positions.count, kNoTwin);
    for (Vertex vertex = part.first; vertex < part.end; ++vertex) numbers[surfaces.stored[vertex]] = vertex;
    for (const auto& [a, b, c] : triangles_of(*part.primitive)) {
      if (std::max({numbers[a], numbers[b], numbers[c]}) == kNoTwin) continue;
      const Eigen::Vector3d one = placed.points[numbers[b]] - placed.points[numbers[a]];
      const Eigen::Vector3d other = placed.points[numbers[c]] - placed.points[numbers[a]];
      ++cover.triangles;
      cover.area += one.cross(other).norm() / 2;
      cover.edges += one.norm() + other.norm() + (one - other).norm();
    }
  }
  return cover;
}

}  // namespace

bool has_other_faces(const Twins& twins, std::size_t surface, std::size_t heir) {
  const Trail& trail = twins.trail_of(surface);
  const Surface& before = twins.before.all[surface];
  const Surface& after = twins.after.all[heir];
  // An heir that draws far more has taken in other meshes. Only a strip needs fewer corners for the same triangles.
  if (trail.found == 0 || after.corners > 3 * before.corners) return false;
  if (!std::ranges::all_of(trail.twins, [&](Vertex twin) { return after.contains(twin); })) return false;
  const Cover was = cover_of(twins.before, before, twins.earlier(trail.layout).placed);
  const Cover is = cover_of(twins.after, after, trail.cloud->placed);
  if (is.triangles > was.triangles) return false;
  const double rounding = was.edges * trail.radius;
  return is.area > kMostGrowth * was.area + rounding || is.area < kLeastShare * (was.area - rounding);
}

}  // namespace rigcheck::diffing
