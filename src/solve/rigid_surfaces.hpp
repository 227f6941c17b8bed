#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "base/step_budget.hpp"
#include "rig/pose.hpp"

namespace rigcheck {

/// The corners are anticlockwise when seen from the front, even if the node that shows them mirrors.
struct PlacedTriangle {
  std::array<Eigen::Vector3d, 3> corners;
  NodeIndex node = 0;
};

/// Finds the triangles near a place, among the meshes that follow a node and no skin. A mesh is read once, when it is
/// first needed, however many nodes show it.
class RigidSurfaces {
 public:
  /// A node counts only if its entry of `is_usable` is set. Testing one box or one triangle is one step of the budget.
  RigidSurfaces(const Rig& rig, const Hierarchy& hierarchy, const Pose& pose, const std::vector<bool>& is_usable,
                StepBudget& budget);

  /// Says whether `top`, or a node below it, shows a mesh.
  [[nodiscard]] bool has_any(NodeIndex top) const { return !shown_by(top).empty(); }

  /// Gives the triangles that may reach into `box`, among those at or below `top`, or among all if that is absent. The
  /// box and the result are in the space that `from_world` leads to. The result is partial if the budget runs out.
  [[nodiscard]] std::vector<PlacedTriangle> triangles_in(std::optional<NodeIndex> top, const Affine& from_world,
                                                         const Eigen::AlignedBox3d& box);

 private:
  /// A shape is a mesh in its own space. Triangles that follow each other tend to lie together, so each run of them has
  /// a box.
  struct Shape {
    std::vector<Eigen::Vector3f> points;
    std::vector<Triangle> triangles;
    std::vector<Eigen::AlignedBox3d> run_boxes;
    Eigen::AlignedBox3d box;
  };
  struct Shown {
    std::size_t position = 0;  ///< This is the node's place in `Rig::parents_first`.
    const Mesh* mesh = nullptr;
    const MeshInstance* instance = nullptr;
  };

  [[nodiscard]] std::span<const Shown> shown_by(std::optional<NodeIndex> top) const;
  const Shape& shape_of(const Shown& shown);

  const Hierarchy& hierarchy_;
  const Pose& pose_;
  StepBudget& budget_;
  std::vector<Shown> shown_;  ///< The list is sorted by position.
  /// The key has an instance only if that instance has morph weights of its own.
  std::map<std::pair<const Mesh*, const MeshInstance*>, Shape> shapes_;
};

}  // namespace rigcheck
