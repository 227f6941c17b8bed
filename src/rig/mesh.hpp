// Meshes and skins are views: they say where an asset's vertex data lies, and copy none of it. Compressed data is seen
// decoded. The views are valid as long as the Document that they were loaded from.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "gltf/views/accessor.hpp"
#include "rig/node_index.hpp"

namespace rigcheck {

struct Skin {
  std::string name;
  std::vector<NodeIndex> joints;  ///< The list is empty if the asset's is faulty.
  /// Each joint has a matrix of floats, which takes the mesh to the joint's space. If they are absent, each is the
  /// identity.
  std::optional<AccessorData> inverse_binds = std::nullopt;
  bool is_sound = true;  ///< A skin is not sound if a fault has kept its joints or its matrices out.
};

/// A topology says how vertices are joined. The values are those of glTF's `mode`.
enum class Topology : std::uint8_t { points, lines, line_loop, line_strip, triangles, triangle_strip, triangle_fan };

/// A primitive is one surface of a mesh. Every accessor of vertices in it has as many elements as `positions`.
struct Primitive {
  /// A set gives each vertex four joints, as positions in a skin's list, and a weight for each.
  struct InfluenceSet {
    AccessorData joints;
    AccessorData weights;
  };

  std::size_t index = 0;  ///< This is its place in the `primitives` of its glTF mesh.
  Topology topology = Topology::triangles;
  AccessorData positions;
  std::optional<AccessorData> indices = std::nullopt;
  std::vector<InfluenceSet> influence_sets = {};  ///< The list is empty unless every set is sound.
  /// The offsets say how far each morph target moves each vertex. An entry is absent if its target moves none, or is
  /// faulty.
  std::vector<std::optional<AccessorData>> morph_offsets = {};
};

/// An instance is a node that shows a mesh.
struct MeshInstance {
  NodeIndex node = 0;
  std::optional<std::size_t> skin;
  std::vector<float> morph_weights = {};  ///< The list is empty unless the node overrides the mesh's weights.
};

struct Mesh {
  std::string name;
  std::vector<Primitive> primitives;  ///< A primitive is left out if its positions or indices cannot be read.
  std::vector<float> morph_weights;   ///< A target past the end of this list has a weight of 0.
  std::vector<MeshInstance> instances;

  /// Gives the morph weights that an instance has when no clip plays.
  [[nodiscard]] std::span<const float> rest_weights(const MeshInstance& instance) const {
    return instance.morph_weights.empty() ? morph_weights : instance.morph_weights;
  }
};

/// A triangle lists three vertices of a primitive, anticlockwise when seen from the front.
using Triangle = std::array<std::uint32_t, 3>;

/// Lists the triangles of a primitive, whatever its topology. One that names a vertex past the last is left out.
[[nodiscard]] std::vector<Triangle> triangles_of(const Primitive& primitive);

}  // namespace rigcheck
