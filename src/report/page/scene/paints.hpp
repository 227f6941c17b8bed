#pragma once

#include <map>
#include <optional>

#include "gltf/document.hpp"
#include "report/page/scene/draft.hpp"

namespace rigcheck {

/// A paint is as much of a material as the viewer shows: its base colour, and how it covers what lies behind.
struct Paint {
  Paint(const Document& document, JsonRef primitive);

  JsonRef material;
  JsonRef factor;                   ///< This is the base colour.
  JsonRef texture;                  ///< This is the material's reference to its base texture.
  const Resource* image = nullptr;  ///< The image is null if there is none, or it could not be read.
  JsonRef uvs;                      ///< This is the index of the accessor that places the image.
  JsonRef tints;                    ///< This is the index of the accessor of vertex colours, if they are shown.
};

/// Collects the paints of a scene, and their images.
class PaintList {
 public:
  /// Gives the paint's index, which is the same for the same material.
  std::size_t add(const Document& document, const Paint& paint);
  /// Writes the members `paints` and `images`. Images take what is left of the room.
  void write(JsonBuilder& out, SceneDraft& draft) const;

 private:
  std::map<const Json*, std::size_t> indices_;
  std::vector<std::pair<const Document*, Paint>> paints_;
};

}  // namespace rigcheck
