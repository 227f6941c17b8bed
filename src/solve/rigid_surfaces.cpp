#include "solve/rigid_surfaces.hpp"

#include <algorithm>

#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kTrianglesInRun = 64;
/// These two take memory as well as time, so they count as several tests each.
constexpr std::size_t kStepsToReadVertex = 4;
constexpr std::size_t kStepsToKeepTriangle = 32;

bool may_meet(const Eigen::AlignedBox3d& own, const Affine& transform, const Eigen::AlignedBox3d& other) {
  return !own.isEmpty() && other.intersects(moved_box(transform, own));
}

}  // namespace

RigidSurfaces::RigidSurfaces(const Rig& rig, const Hierarchy& hierarchy, const Pose& pose,
                             const std::vector<bool>& is_usable, StepBudget& budget)
    : hierarchy_(hierarchy), pose_(pose), budget_(budget) {
  for (const Mesh& mesh : rig.meshes()) {
    for (const MeshInstance& instance : mesh.instances) {
      if (!instance.skin && is_usable[instance.node] && rig.nodes[instance.node].placed)
        shown_.push_back({hierarchy.position(instance.node), &mesh, &instance});
    }
  }
  std::ranges::sort(shown_, {}, &Shown::position);
}

std::span<const RigidSurfaces::Shown> RigidSurfaces::shown_by(std::optional<NodeIndex> top) const {
  if (!top) return shown_;
  const auto from = [&](std::size_t position) {
    return std::ranges::lower_bound(shown_, position, {}, &Shown::position);
  };
  return {from(hierarchy_.position(*top)), from(hierarchy_.position(*top) + hierarchy_.subtree_size(*top))};
}

const RigidSurfaces::Shape& RigidSurfaces::shape_of(const Shown& shown) {
  const auto [entry, is_new] =
      shapes_.try_emplace({shown.mesh, shown.instance->morph_weights.empty() ? nullptr : shown.instance});
  Shape& shape = entry->second;
  if (!is_new) return shape;
  const std::span<const float> weights = shown.mesh->rest_weights(*shown.instance);
  const std::size_t morphs = weights.size() - static_cast<std::size_t>(std::ranges::count(weights, 0.0F));
  for (const Primitive& primitive : shown.mesh->primitives) {
    const std::size_t vertices = primitive.positions.count;
    const std::size_t corners = primitive.indices ? primitive.indices->count : vertices;
    if (!budget_.spend(weights.size() + kStepsToReadVertex * (1 + morphs) * vertices + corners)) break;
    const auto first = static_cast<std::uint32_t>(shape.points.size());
    for (const Eigen::Vector3d& point : morphed_positions(primitive, weights))
      shape.points.emplace_back(point.cast<float>());
    for (Triangle triangle : triangles_of(primitive)) {
      for (std::uint32_t& corner : triangle) corner += first;
      if (!std::ranges::all_of(triangle, [&](std::uint32_t corner) { return shape.points[corner].allFinite(); }))
        continue;
      if (shape.triangles.size() % kTrianglesInRun == 0) shape.run_boxes.emplace_back();
      for (const std::uint32_t corner : triangle) shape.run_boxes.back().extend(shape.points[corner].cast<double>());
      shape.triangles.push_back(triangle);
    }
  }
  for (const Eigen::AlignedBox3d& box : shape.run_boxes) shape.box.extend(box);
  return shape;
}

std::vector<PlacedTriangle> RigidSurfaces::triangles_in(std::optional<NodeIndex> top, const Affine& from_world,
                                                        const Eigen::AlignedBox3d& box) {
  std::vector<PlacedTriangle> found;
  for (const Shown& shown : shown_by(top)) {
    if (!budget_.spend(1)) break;
    const Shape& shape = shape_of(shown);
    const Affine transform = from_world * pose_.world[shown.instance->node];
    if (!may_meet(shape.box, transform, box) || !budget_.spend(shape.run_boxes.size())) continue;
    const bool mirrors = transform.linear().determinant() < 0;
    for (std::size_t run = 0; run < shape.run_boxes.size(); ++run) {
      if (!may_meet(shape.run_boxes[run], transform, box)) continue;
      const std::size_t end = std::min((run + 1) * kTrianglesInRun, shape.triangles.size());
      for (std::size_t i = run * kTrianglesInRun; i < end && budget_.spend(1); ++i) {
        PlacedTriangle placed{{}, shown.instance->node};
        Eigen::AlignedBox3d extent;
        for (std::size_t corner = 0; corner < 3; ++corner) {
          placed.corners.at(corner) = transform * shape.points[shape.triangles[i].at(corner)].cast<double>();
          extent.extend(placed.corners.at(corner));
        }
        if (mirrors) std::swap(placed.corners[1], placed.corners[2]);
        if (box.intersects(extent) && budget_.spend(kStepsToKeepTriangle)) found.push_back(placed);
      }
    }
  }
  return found;
}

}  // namespace rigcheck
