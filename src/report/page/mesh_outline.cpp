#include "report/page/mesh_outline.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kMostNumbers = 30'000'000;

/// Estimates how many numbers have to be read to draw a primitive once.
std::size_t cost_of(const Rig& rig, const MeshInstance& instance, const Primitive& primitive,
                    std::span<const float> morph_weights) {
  const auto shown_targets =
      static_cast<std::size_t>(std::ranges::count_if(morph_weights, [](float weight) { return weight != 0; }));
  return primitive.positions.count * (3 + 3 * shown_targets + 8 * primitive.influence_sets.size()) +
         (primitive.indices ? primitive.indices->count : 0) + morph_weights.size() +
         (instance.skin ? 16 * rig.skins[*instance.skin].joints.size() : 0);
}

/// The page moves each point with one node, so a skinned vertex is pinned where it rests to its strongest joint.
void add_points(const Rig& rig, const Pose& rest, const MeshInstance& instance, const Primitive& primitive,
                std::span<const float> morph_weights, std::vector<MeshOutline::Point>& points) {
  const std::vector<Eigen::Vector3d> positions = morphed_positions(primitive, morph_weights);
  if (!is_skinned(instance, primitive)) {
    for (const Eigen::Vector3d& position : positions) points.push_back({instance.node, position});
    return;
  }
  const Skin& skin = rig.skins[*instance.skin];
  const Influences influences(primitive, skin);
  const std::vector<Affine> inverse_binds = inverse_bind_matrices(skin);
  std::vector<Eigen::Vector3d> skinned = positions;
  skin_positions(influences, joint_matrices(skin, rest), skinned);
  for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
    const Influence strongest = std::ranges::max(influences.of(vertex), {}, &Influence::weight);
    const NodeIndex node = strongest.weight > 0 ? skin.joints[strongest.joint] : instance.node;
    Eigen::Vector3d local = rest.world[node].inverse() * skinned[vertex];
    // A joint that is scaled flat at rest cannot be undone, but a clip may open it, so the vertex keeps its bound
    // place.
    if (!local.allFinite() && strongest.weight > 0) local = inverse_binds[strongest.joint] * positions[vertex];
    points.push_back({node, local});
  }
}

/// Gathers the triangles of every node that shows a mesh.
MeshOutline gather_meshes(const Rig& rig, const Pose& rest) {
  MeshOutline outline;
  std::size_t numbers_left = kMostNumbers;
  for (const Mesh& mesh : rig.meshes()) {
    for (const MeshInstance& instance : mesh.instances) {
      const std::span<const float> morph_weights = mesh.rest_weights(instance);
      for (const Primitive& primitive : mesh.primitives) {
        const std::size_t cost = cost_of(rig, instance, primitive, morph_weights);
        const bool is_drawn = primitive.topology >= Topology::triangles && cost <= numbers_left;
        // Skipping a primitive costs something too, or a mesh of many primitives on many nodes would have no bound.
        numbers_left -= std::min(numbers_left, is_drawn ? cost : 1 + morph_weights.size());
        if (!is_drawn && numbers_left == 0) return outline;
        if (!is_drawn) continue;
        const auto first = static_cast<std::uint32_t>(outline.points.size());
        add_points(rig, rest, instance, primitive, morph_weights, outline.points);
        for (const auto& [a, b, c] : triangles_of(primitive))
          outline.triangles.push_back({first + a, first + b, first + c});
      }
    }
  }
  return outline;
}

/// Merges the points that share a cell of a grid over the rest pose, with `cells` along its longest side.
MeshOutline clustered(const MeshOutline& mesh, const Pose& rest, double cells) {
  const auto place = [&](const MeshOutline::Point& point) -> Eigen::Vector3d {
    return rest.world[point.node] * point.local;
  };
  const auto is_usable = [](const Eigen::Vector3d& point) { return point.norm() < 1e15; };
  Eigen::AlignedBox3d box;
  for (const MeshOutline::Point& point : mesh.points) {
    if (is_usable(place(point))) box.extend(place(point));
  }
  const double cell = std::max(box.sizes().maxCoeff() / cells, 1e-12);

  constexpr std::uint32_t kNone = ~0U;
  MeshOutline result;
  std::unordered_map<std::uint64_t, std::uint32_t> by_cell;
  std::vector<std::uint32_t> merged(mesh.points.size(), kNone);
  const auto merge = [&](std::uint32_t index) {
    const MeshOutline::Point& point = mesh.points[index];
    if (merged[index] != kNone || !is_usable(place(point))) return merged[index];
    std::uint64_t key = point.node;
    for (const double along : Eigen::Vector3d((place(point) - box.min()) / cell))
      key = (key << 10U) | static_cast<std::uint64_t>(along);
    const auto [entry, is_new] = by_cell.try_emplace(key, static_cast<std::uint32_t>(result.points.size()));
    if (is_new) result.points.push_back(point);
    return merged[index] = entry->second;
  };
  for (const Triangle& triangle : mesh.triangles) {
    Triangle corners{merge(triangle[0]), merge(triangle[1]), merge(triangle[2])};
    std::ranges::sort(corners);
    if (corners[0] == corners[1]) corners[1] = corners[2];
    if (corners[2] != kNone && corners[0] != corners[2]) result.triangles.push_back(corners);
  }
  std::ranges::sort(result.triangles);
  result.triangles.erase(std::unique(result.triangles.begin(), result.triangles.end()), result.triangles.end());
  return result;
}

/// Drops each two-cornered triangle that is an edge of a whole one.
void drop_covered_edges(std::vector<Triangle>& triangles) {
  std::vector<Triangle> edges;
  for (const auto& [a, b, c] : triangles) {
    if (b != c) edges.insert(edges.end(), {{a, b, b}, {a, c, c}, {b, c, c}});
  }
  std::ranges::sort(edges);
  std::erase_if(triangles, [&](const Triangle& triangle) { return std::ranges::binary_search(edges, triangle); });
}

}  // namespace

MeshOutline mesh_outline(const Rig& rig, std::size_t most_triangles) {
  const Pose rest = rest_pose(rig);
  MeshOutline mesh = gather_meshes(rig, rest);
  for (double cells = 200; cells > 2; cells *= 0.8) {
    mesh = clustered(mesh, rest, cells);
    drop_covered_edges(mesh.triangles);
    if (mesh.triangles.size() <= most_triangles && mesh.points.size() <= 2 * most_triangles) return mesh;
  }
  return {};
}

std::vector<MeshOutline::Point> VertexMarker::points_of(std::span<const VertexSample> samples) {
  std::vector<MeshOutline::Point> marks;
  for (const VertexSample& sample : samples) {
    const Mesh& mesh = rig_.meshes()[sample.mesh];
    const auto primitive = std::ranges::find(mesh.primitives, sample.primitive, &Primitive::index);
    const auto instance =
        std::ranges::find_if(mesh.instances, [&](const MeshInstance& each) { return each.skin.has_value(); });
    if (primitive == mesh.primitives.end() || instance == mesh.instances.end()) continue;
    const auto [points, is_new] = known_.try_emplace(&*primitive);
    if (is_new) {
      const std::span<const float> morph_weights = mesh.rest_weights(*instance);
      numbers_read_ += cost_of(rig_, *instance, *primitive, morph_weights);
      if (numbers_read_ <= kMostNumbers) add_points(rig_, rest_, *instance, *primitive, morph_weights, points->second);
    }
    for (const std::uint32_t vertex : sample.indices) {
      if (vertex < points->second.size() && points->second[vertex].local.allFinite())
        marks.push_back(points->second[vertex]);
    }
  }
  return marks;
}

}  // namespace rigcheck
