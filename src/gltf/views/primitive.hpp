#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "gltf/document.hpp"

namespace rigcheck {

/// A semantic says what a vertex attribute holds. The first four come in numbered sets, such as TEXCOORD_0.
enum class Semantic : std::uint8_t { texcoord, color, joints, weights, position, normal, tangent, custom, invalid };

struct AttributeName {
  Semantic semantic = Semantic::invalid;
  std::size_t set = 0;
};

[[nodiscard]] AttributeName parse_attribute_name(std::string_view name);

[[nodiscard]] inline std::size_t morph_target_count(JsonRef mesh) {
  return mesh["primitives"][0]["targets"].size();
}

/// Reads the `weights` of a mesh or a node. A weight that is no number counts as 0, and a huge one is clamped so that
/// it cannot cause an overflow.
[[nodiscard]] std::vector<float> read_morph_weights(JsonRef owner);

/// Counts the attribute sets, vertices and triangles of a mesh primitive.
class PrimitiveLayout {
 public:
  PrimitiveLayout(const Document& document, JsonRef primitive);

  /// Says whether the sets of a numbered semantic count up from 0 with no gap.
  [[nodiscard]] bool is_continuous(Semantic semantic) const {
    return is_continuous_.at(static_cast<std::size_t>(semantic));
  }
  /// Counts the sets of a numbered semantic, or gives 0 if their numbers have a gap.
  [[nodiscard]] std::size_t sets(Semantic semantic) const {
    return is_continuous(semantic) ? sets_.at(static_cast<std::size_t>(semantic)) : 0;
  }
  /// Counts the sets of joints with their weights, or gives 0 unless they pair up.
  [[nodiscard]] std::size_t skin_sets() const {
    return sets(Semantic::joints) == sets(Semantic::weights) ? sets(Semantic::joints) : 0;
  }
  /// Gives the element count of the first attribute that has one.
  [[nodiscard]] std::optional<std::size_t> vertex_count() const { return vertex_count_; }
  /// Counts the indices, or the vertices if the primitive has no indices.
  [[nodiscard]] std::optional<std::size_t> drawn_count() const { return drawn_count_; }
  /// Gives nothing if the primitive's `mode` is faulty.
  [[nodiscard]] std::optional<std::size_t> mode() const { return mode_; }
  [[nodiscard]] std::size_t triangle_count() const;

  static constexpr std::size_t kTriangles = 4;

 private:
  std::array<std::size_t, 4> sets_{};
  std::array<bool, 4> is_continuous_{};
  std::optional<std::size_t> vertex_count_;
  std::optional<std::size_t> drawn_count_;
  std::optional<std::size_t> mode_;
};

/// Gives the name of a morph target, which exporters put in the `extras` of the mesh or of its first primitive.
[[nodiscard]] std::string_view target_name(JsonRef mesh, std::size_t target);

}  // namespace rigcheck
