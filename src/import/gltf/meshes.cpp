// Meshes do not go through tinygltf, which would copy every buffer. They point straight into the Document.
#include "import/gltf/meshes.hpp"

#include <fmt/format.h>

#include "gltf/views/attribute_formats.hpp"

namespace rigcheck {
namespace {

/// Gives nothing if the data is faulty, or is in a form of compression that could not be decoded.
std::optional<AccessorData> data_at(const Document& document, JsonRef reference) {
  const auto& data = document.accessor(reference).data;
  return data && !data->is_placeholder() ? data : std::nullopt;
}

/// Quantized positions are taken whether or not the asset declares the extension for them, as engines take them.
std::optional<AccessorData> points_at(const Document& document, JsonRef reference) {
  const auto data = data_at(document, reference);
  return data && data->format.shape == ElementShape{3, 1} ? data : std::nullopt;
}

std::vector<Primitive::InfluenceSet> load_influences(const Document& document, const NamedMembers& attributes,
                                                     std::size_t sets, std::size_t vertices) {
  const auto attribute = [&](std::string_view name, std::size_t set, Semantic semantic) {
    const JsonRef reference = attributes[fmt::format("{}_{}", name, set)];
    // An optimiser stores no data for zeros, and all but the first weights can well be zeros throughout.
    const bool may_be_zeros = semantic == Semantic::joints || set > 0;
    const auto data = may_be_zeros ? document.accessor(reference).data : data_at(document, reference);
    return data && data->count == vertices && !attribute_format_fault(semantic, data->format, false, false)
               ? data
               : std::nullopt;
  };
  std::vector<Primitive::InfluenceSet> loaded;
  for (std::size_t set = 0; set < sets; ++set) {
    const auto joints = attribute("JOINTS", set, Semantic::joints);
    const auto weights = attribute("WEIGHTS", set, Semantic::weights);
    if (!joints || !weights) return {};
    loaded.push_back({*joints, *weights});
  }
  return loaded;
}

std::optional<Primitive> load_primitive(const Document& document, JsonRef json, std::size_t index) {
  const PrimitiveLayout layout(document, json);
  const auto positions = points_at(document, json["attributes"]["POSITION"]);
  const auto indices = data_at(document, json["indices"]);
  if (!layout.mode() || !positions || (json["indices"] && !(indices && indices->format.can_hold_indices())))
    return std::nullopt;
  Primitive primitive{
      index, static_cast<Topology>(*layout.mode()), *positions, indices,
      load_influences(document, NamedMembers(json["attributes"]), layout.skin_sets(), positions->count)};
  for (const JsonRef target : json["targets"]) {
    const auto offsets = points_at(document, target["POSITION"]);
    primitive.morph_offsets.push_back(offsets && offsets->count == positions->count ? offsets : std::nullopt);
  }
  return primitive;
}

}  // namespace

std::vector<Mesh> load_meshes(const Document& document) {
  const JsonRef root = document.root();
  std::vector<Mesh> meshes;
  for (const JsonRef json : root["meshes"]) {
    Mesh& mesh = meshes.emplace_back();
    mesh.name = json["name"].text();
    mesh.morph_weights = read_morph_weights(json);
    const JsonRef primitives = json["primitives"];
    for (std::size_t i = 0; i < primitives.size(); ++i) {
      if (auto primitive = load_primitive(document, primitives[i], i)) mesh.primitives.push_back(std::move(*primitive));
    }
  }
  const JsonRef nodes = root["nodes"];
  const std::size_t skins = root["skins"].size();
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    if (const auto mesh = nodes[node]["mesh"].index_below(meshes.size()))
      meshes[*mesh].instances.push_back(
          {node, nodes[node]["skin"].index_below(skins), read_morph_weights(nodes[node])});
  }
  return meshes;
}

void load_bind_matrices(const Document& document, std::size_t index, Skin& skin) {
  const JsonRef reference = document.root()["skins"][index]["inverseBindMatrices"];
  const auto data = data_at(document, reference);
  if (data && data->format == AccessorFormat{{4, 4}} && data->count >= skin.joints.size()) skin.inverse_binds = data;
  skin.is_sound = !skin.joints.empty() && (!reference || skin.inverse_binds);
}

}  // namespace rigcheck
