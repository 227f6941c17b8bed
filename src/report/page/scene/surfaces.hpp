#pragma once

#include <map>
#include <span>

#include "ops/check.hpp"
#include "report/page/scene/vertex_arrays.hpp"

namespace rigcheck {

/// Collects the surfaces of a scene, with the skins, the vertices and the paints that they need.
class SurfaceList {
 public:
  explicit SurfaceList(SceneDraft& draft) : draft_(draft) {}

  /// Adds the vertices that the findings are about. They are kept apart, so they show even if their mesh has no room.
  void add_marks(const CheckedAsset& asset, std::span<const Finding> shown);
  /// Adds the meshes of an asset whose nodes start at `first_node` in the scene. The skinned ones come first, and all
  /// together or not at all, since a body with parts missing would look like a fault.
  void add_meshes(const CheckedAsset& asset, std::size_t first_node);
  /// Writes the members `skins`, `vertices`, `surfaces`, `marks`, `paints` and `images`.
  void write(JsonBuilder& out) const;

 private:
  struct Part {
    std::size_t node = 0;
    VertexSource source;
    Paint paint;
  };

  struct Corners {
    std::size_t triangles = 0;
    std::size_t place = 0;
  };

  [[nodiscard]] bool reserve(std::size_t bytes, std::size_t numbers);
  [[nodiscard]] bool reserve_parts(std::span<const Part> parts);
  [[nodiscard]] std::size_t skin_bytes(const Skin* skin) const;
  std::size_t skin_index(const Skin& skin, std::size_t first_node);
  Corners corners_of(const Primitive& primitive);
  void add_part(const Document& document, const Part& part, std::size_t first_node);

  SceneDraft& draft_;
  std::size_t numbers_read_ = 0;
  SceneList skins_;
  SceneList vertices_;
  SceneList surfaces_;
  SceneList marks_;
  PaintList paints_;
  std::map<const Skin*, std::size_t> skin_indices_;
  std::map<std::vector<std::uintptr_t>, std::size_t> vertex_indices_;
  std::map<const Primitive*, Corners> corners_;
};

}  // namespace rigcheck
