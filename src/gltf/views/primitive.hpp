#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "gltf/document.hpp"

namespace rigcheck {

/// The first four come in numbered sets.
enum class Semantic : std::uint8_t { texcoord, color, joints, weights, position, normal, tangent, custom, invalid };

struct AttributeName {
  Semantic semantic = Semantic::invalid;
  std::size_t set = 0;
};

[[nodiscard]] AttributeName parse_attribute_name(std::string_view name);

[[nodiscard]] inline std::size_t morph_target_count(JsonRef mesh) {
  return mesh["primitives"][0]["targets"].size();
}

/// The `weights` of a mesh or of a node. One that is no number counts as 0, and none is so large that it could
/// overflow.
[[nodiscard]] std::vector<float> read_morph_weights(JsonRef owner);

/// What the attributes of a mesh primitive add up to.
class PrimitiveLayout {
 public:
  PrimitiveLayout(const Document& document, JsonRef primitive);

  /// Whether the sets of a numbered semantic count up from 0.
  [[nodiscard]] bool is_continuous(Semantic semantic) const {
    return is_continuous_.at(static_cast<std::size_t>(semantic));
  }
  /// 0 unless they are continuous.
  [[nodiscard]] std::size_t sets(Semantic semantic) const {
    return is_continuous(semantic) ? sets_.at(static_cast<std::size_t>(semantic)) : 0;
  }
  /// Of joints with their weights; 0 unless they pair up.
  [[nodiscard]] std::size_t skin_sets() const {
    return sets(Semantic::joints) == sets(Semantic::weights) ? sets(Semantic::joints) : 0;
  }
  /// That of the first attribute.
  [[nodiscard]] std::optional<std::size_t> vertex_count() const { return vertex_count_; }
  /// The indices, or else the vertices.
  [[nodiscard]] std::optional<std::size_t> drawn_count() const { return drawn_count_; }
  /// Absent if it is faulty.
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

}  // namespace rigcheck
