// meshes/ compares what is drawn. Optimisers reorder, weld, merge and quantize vertices, so each vertex is looked for
// by where it lies, and the one that is found is its twin. Twins are then held against each other: which bones hold
// them, where those bones put them, and how morph targets move them.
#pragma once

#include <limits>

#include "ops/diff_rigs/comparison.hpp"

namespace rigcheck::diffing {

/// The drawn vertices of all the meshes of a version are numbered together.
using Vertex = std::uint32_t;

/// A hold says how strongly a node moves a vertex. A vertex with no skin is held by the nearest node that can move.
struct Hold {
  static constexpr std::uint32_t kNothing = std::numeric_limits<std::uint32_t>::max();

  /// This is an index of the earlier version. A node that only the later one has is numbered on from there.
  std::uint32_t node = kNothing;
  std::uint32_t slot = 0;  ///< This is a position in the matrices of the vertex's binding.
  float weight = 1;
};

/// A binding has matrices that take a mesh to world space: one for each joint of a skin, or one for a node.
struct Binding {
  std::vector<Affine> at_rest;
  std::vector<Affine> as_before;  ///< These do so with the bones standing as they do in the earlier version.
  /// This places the mesh in one piece, so that where a vertex lies does not depend on its weights.
  Affine rigid = Affine::Identity();
  Affine rigid_at_rest = Affine::Identity();
};

/// A part is one primitive as one node shows it.
struct Part {
  const Primitive* primitive = nullptr;
  std::size_t surface = 0;
  std::size_t binding = 0;
  bool is_skinned = false;
  Vertex first = 0;
  Vertex end = 0;
};

/// A surface is one mesh as one node shows it.
struct Surface {
  std::size_t mesh = 0;
  const MeshInstance* instance = nullptr;
  std::size_t first_part = 0;
  std::size_t end_part = 0;
  Vertex first = 0;
  Vertex end = 0;
  std::size_t corners = 0;    ///< So many vertices are drawn, with repeats.
  Eigen::AlignedBox3d box{};  ///< The box is in the mesh's own space.
  double rounding = 0;        ///< Quantization may have moved a vertex this far, in the mesh's own space.
  bool is_faulty = false;     ///< A fault has kept a primitive out, or left positions that are no numbers.
  bool has_faulty_skin = false;
  bool is_over_limit = false;  ///< There were too many vertices to read these.

  [[nodiscard]] bool contains(Vertex vertex) const { return vertex >= first && vertex < end; }
};

/// Holds every vertex that one version draws.
struct Surfaces {
  Surfaces(const Comparison& both, const Version& of);

  [[nodiscard]] const Part& part_of(Vertex vertex) const { return parts[part_numbers[vertex]]; }
  /// The holds are sorted by node. There are none if a fault hides them.
  [[nodiscard]] std::span<const Hold> holds_of(Vertex vertex) const {
    return std::span(holds).subspan(first_holds[vertex], first_holds[vertex + 1] - first_holds[vertex]);
  }
  /// Gives words such as `mesh "Body"`, by the node's name if the mesh has none.
  [[nodiscard]] std::string label_of(std::size_t surface) const;

  const Version& version;
  std::vector<Surface> all;
  std::vector<std::optional<std::size_t>> of_node;
  std::vector<Part> parts;
  std::vector<Binding> bindings;
  std::vector<Hold> holds;

  // These lists are indexed by Vertex.
  std::vector<Eigen::Vector3f> positions;  ///< Positions are in the mesh's own space, with no morph target applied.
  std::vector<std::uint32_t> stored;       ///< A vertex has this index in its primitive.
  std::vector<std::uint32_t> part_numbers;
  std::vector<std::size_t> first_holds{0};
};

/// Gives the share of a vertex's weight, from 0 to 1, that has gone to other nodes. It is 0 if either has no holds.
[[nodiscard]] double weight_moved(std::span<const Hold> a, std::span<const Hold> b);

}  // namespace rigcheck::diffing
