#include "gltf/views/primitive.hpp"

#include <algorithm>

#include "base/text/text.hpp"

namespace rigcheck {

AttributeName parse_attribute_name(std::string_view name) {
  // The names are in the order of Semantic.
  constexpr auto kNames =
      std::to_array<std::string_view>({"TEXCOORD_", "COLOR_", "JOINTS_", "WEIGHTS_", "POSITION", "NORMAL", "TANGENT"});
  if (name.starts_with('_')) return {Semantic::custom};
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    const std::string_view known = kNames.at(i);
    if (!known.ends_with('_') && name == known) return {static_cast<Semantic>(i)};
    if (!known.ends_with('_') || !name.starts_with(known)) continue;
    if (const auto set = parse_index(name.substr(known.size()))) return {static_cast<Semantic>(i), *set};
  }
  return {};
}

std::vector<float> read_morph_weights(JsonRef owner) {
  std::vector<float> weights;
  for (const JsonRef weight : owner["weights"])
    weights.push_back(static_cast<float>(std::clamp(weight.number().value_or(0), -1e6, 1e6)));
  return weights;
}

std::string_view target_name(JsonRef mesh, std::size_t target) {
  // Where a tool finds no name on the mesh, it may write the target's number there.
  const std::string_view name = mesh["extras"]["targetNames"][target].text();
  if (!name.empty() && parse_index(name) != target) return name;
  return mesh["primitives"][0]["extras"]["targetNames"][target].text();
}

PrimitiveLayout::PrimitiveLayout(const Document& document, JsonRef primitive) {
  std::array<std::size_t, 4> ends{};
  for (const auto& [name, reference] : distinct_members(primitive["attributes"])) {
    const AttributeName parsed = parse_attribute_name(name);
    if (const auto kind = static_cast<std::size_t>(parsed.semantic); kind < sets_.size()) {
      ++sets_.at(kind);
      ends.at(kind) = std::max(ends.at(kind), parsed.set + 1);
    }
    if (!vertex_count_) vertex_count_ = document.accessor(reference).count;
  }
  for (std::size_t kind = 0; kind < sets_.size(); ++kind) is_continuous_.at(kind) = sets_.at(kind) == ends.at(kind);
  drawn_count_ = primitive["indices"] ? document.accessor(primitive["indices"]).count : vertex_count_;
  constexpr std::size_t kModes = 7;
  mode_ = primitive["mode"] ? primitive["mode"].index_below(kModes) : kTriangles;
}

std::size_t PrimitiveLayout::triangle_count() const {
  const std::size_t count = drawn_count_.value_or(0);
  if (mode_ == kTriangles) return count / 3;
  return mode_ > kTriangles && count > 2 ? count - 2 : 0;
}

}  // namespace rigcheck
