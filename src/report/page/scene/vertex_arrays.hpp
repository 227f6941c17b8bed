#pragma once

#include <optional>
#include <span>

#include "gltf/document.hpp"
#include "report/page/scene/draft.hpp"
#include "report/page/scene/paints.hpp"
#include "rig/mesh.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {

/// Says which vertices a surface has, as one instance of a mesh shows them. Nothing is read until it is written.
struct VertexSource {
  /// WebGL has no room for the attributes of more sets of influences than this.
  static constexpr std::size_t kMostSets = 4;

  const Primitive* primitive = nullptr;
  std::span<const float> morph_weights;
  const Skin* skin = nullptr;  ///< The skin is null if the vertices follow a node.
  std::optional<AccessorData> normals = std::nullopt;
  std::optional<AccessorData> uvs = std::nullopt;
  std::optional<AccessorData> tints = std::nullopt;

  /// Adds the attributes that shade and paint the surface, where they are sound.
  void add_looks(const Document& document, JsonRef json, const Paint& paint);

  [[nodiscard]] std::size_t sets() const;
  [[nodiscard]] std::size_t bytes() const;
  /// Counts the numbers that have to be read to place the vertices.
  [[nodiscard]] std::size_t numbers() const;
  /// Sources with the same identity have the same arrays, as when the primitives of a mesh share their vertices.
  [[nodiscard]] std::vector<std::uintptr_t> identity() const;
};

/// Reads a source once, and writes all or some of its vertices as the members of an entry of `vertices`.
class VertexWriter {
 public:
  explicit VertexWriter(const VertexSource& source);

  void write_all(JsonBuilder& out, SceneDraft& draft) const;
  /// Writes only what places these vertices. One that the primitive lacks is left out.
  void write_places(JsonBuilder& out, std::vector<std::uint32_t> vertices, SceneDraft& draft) const;

 private:
  VertexSource source_;
  std::vector<Eigen::Vector3d> positions_;
  std::optional<Influences> influences_;
};

}  // namespace rigcheck
