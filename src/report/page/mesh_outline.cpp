#include "report/page/mesh_outline.hpp"

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <utility>

#include "gltf/views/primitive.hpp"
#include "rig/pose.hpp"

namespace rigcheck {
namespace {

using Triangle = std::array<std::uint32_t, 3>;

/// Gathers the triangles of every node that shows a mesh.
class MeshGatherer {
 public:
  MeshGatherer(const Document& document, const Rig& rig) : document_(document), rig_(rig) {}

  MeshOutline gather() {
    const JsonRef root = document_.root();
    for (NodeIndex node = 0; node < rig_.nodes.size(); ++node) {
      const JsonRef json = root["nodes"][node];
      for (const JsonRef primitive : root["meshes"].at(json["mesh"].index())["primitives"]) {
        if (!afford(1)) break;
        add_primitive(node, json["skin"].index_below(rig_.skins.size()), primitive);
      }
    }
    return std::move(mesh_);
  }

 private:
  bool afford(std::size_t numbers) {
    if (numbers > numbers_left_) return false;
    numbers_left_ -= numbers;
    return true;
  }

  /// Empty unless it is readable and has that many components.
  std::vector<float> read(JsonRef index, std::size_t components) {
    const auto& data = document_.accessor(index).data;
    return data && data->format.components() == components && afford(data->count * components) ? read_floats(*data)
                                                                                               : std::vector<float>();
  }

  void add_primitive(NodeIndex node, std::optional<std::size_t> skin, JsonRef primitive) {
    const auto mode = PrimitiveLayout(document_, primitive).mode();
    if (mode < PrimitiveLayout::kTriangles) return;
    const std::size_t first = mesh_.points.size();
    const std::vector<float> positions = read(primitive["attributes"]["POSITION"], 3);
    for (std::size_t i = 0; i < positions.size(); i += 3)
      mesh_.points.push_back({node, Eigen::Vector3f(&positions[i]).cast<double>()});
    const std::size_t count = positions.size() / 3;
    if (skin) bind(*skin, primitive["attributes"], std::span(mesh_.points).last(count));

    const std::vector<float> indices = read(primitive["indices"], 1);
    const std::size_t drawn = primitive["indices"] ? indices.size() : count;
    constexpr std::size_t kFan = 6;
    for (std::size_t last = 2; last < drawn; last += mode == PrimitiveLayout::kTriangles ? 3U : 1U) {
      std::array<double, 3> corners{mode == kFan ? 0 : static_cast<double>(last - 2), static_cast<double>(last - 1),
                                    static_cast<double>(last)};
      for (double& corner : corners) corner = indices.empty() ? corner : indices[static_cast<std::size_t>(corner)];
      if (!std::ranges::all_of(corners,
                               [&](double corner) { return corner >= 0 && corner < static_cast<double>(count); }))
        continue;
      std::ranges::transform(corners, mesh_.triangles.emplace_back().begin(), [&](double corner) {
        return static_cast<std::uint32_t>(first + static_cast<std::size_t>(corner));
      });
    }
  }

  void bind(std::size_t skin, JsonRef attributes, std::span<MeshOutline::Point> points) {
    const std::vector<NodeIndex>& nodes = rig_.skins[skin].joints;
    const std::vector<float> joints = read(attributes["JOINTS_0"], 4);
    const std::vector<float> weights = read(attributes["WEIGHTS_0"], 4);
    const std::vector<float> matrices = read(document_.root()["skins"][skin]["inverseBindMatrices"], 16);
    for (std::size_t i = 0; i < std::min({points.size(), joints.size() / 4, weights.size() / 4}); ++i) {
      const auto own = std::span(weights).subspan(4 * i, 4);
      const double strongest = joints[4 * i + static_cast<std::size_t>(std::ranges::max_element(own) - own.begin())];
      if (!(strongest >= 0 && strongest < static_cast<double>(nodes.size()))) continue;
      const auto joint = static_cast<std::size_t>(strongest);
      points[i].node = nodes[joint];
      if (16 * joint >= matrices.size()) continue;
      points[i].local = Eigen::Map<const Eigen::Matrix4f>(&matrices[16 * joint]).topRows<3>().cast<double>() *
                        points[i].local.homogeneous();
    }
  }

  const Document& document_;
  const Rig& rig_;
  MeshOutline mesh_;
  std::size_t numbers_left_ = 30'000'000;
};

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

MeshOutline mesh_outline(const Document& document, const Rig& rig, std::size_t most_triangles) {
  const Pose rest = rest_pose(rig);
  MeshOutline mesh = MeshGatherer(document, rig).gather();
  for (double cells = 200; cells > 2; cells *= 0.8) {
    mesh = clustered(mesh, rest, cells);
    drop_covered_edges(mesh.triangles);
    if (mesh.triangles.size() <= most_triangles && mesh.points.size() <= 2 * most_triangles) return mesh;
  }
  return {};
}

}  // namespace rigcheck
