#include "analysis/figures.hpp"

#include <algorithm>
#include <set>

#include "analysis/data/influences.hpp"
#include "gltf/image_header.hpp"
#include "gltf/views/primitive.hpp"

namespace rigcheck {
namespace {

/// A faulty asset can declare any count. Amounts stop here, where a script can still read them exactly.
constexpr std::uint64_t kLargestAmount = std::uint64_t{1} << 53U;

std::uint64_t capped_sum(std::uint64_t a, std::uint64_t b) {
  return std::min(std::min(a, kLargestAmount) + std::min(b, kLargestAmount), kLargestAmount);
}

std::uint64_t capped_product(std::uint64_t a, std::uint64_t b) {
  return b != 0 && a > kLargestAmount / b ? kLargestAmount : a * b;
}

void add_part(Measure& measure, std::size_t index, std::uint64_t amount) {
  if (amount == 0) return;
  measure.parts.push_back({index, amount});
  measure.amount = measure.is_of_each_part ? std::max(measure.amount, amount) : capped_sum(measure.amount, amount);
}

Measure of_each(std::string_view list) {
  return {.is_of_each_part = true, .list = list};
}

/// Counts the copies that a node shows of its mesh.
std::uint64_t copies_at(const Document& document, JsonRef node) {
  const auto attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"].members();
  return attributes.empty() ? 1 : document.accessor(JsonRef(&attributes.front().value)).count.value_or(1);
}

std::uint64_t amount_in_mesh(const Document& document, JsonRef mesh, Figure figure) {
  if (figure == Figure::draw_calls) return mesh["primitives"].size();
  std::uint64_t amount = 0;
  std::set<std::size_t> positions_seen;
  for (const JsonRef primitive : mesh["primitives"]) {
    const JsonRef positions = primitive["attributes"]["POSITION"];
    if (!positions.index()) continue;
    if (figure == Figure::triangles) {
      amount = capped_sum(amount, PrimitiveLayout(document, primitive).triangle_count());
    } else if (positions_seen.insert(*positions.index()).second) {
      amount = capped_sum(amount, document.accessor(positions).count.value_or(0));
    }
  }
  return amount;
}

/// Counts triangles, vertices or draw calls, each mesh as often as it is shown.
Measure measure_drawn(const Document& document, Figure figure) {
  const JsonRef meshes = document.root()["meshes"];
  std::vector<std::uint64_t> times_shown(meshes.size());
  for (const JsonRef node : document.root()["nodes"]) {
    // The copies of one node are drawn in one call.
    if (const auto mesh = node["mesh"].index_below(meshes.size()))
      times_shown[*mesh] = capped_sum(times_shown[*mesh], figure == Figure::draw_calls ? 1 : copies_at(document, node));
  }
  Measure measure{.list = "meshes"};
  for (std::size_t i = 0; i < meshes.size(); ++i)
    add_part(measure, i, capped_product(amount_in_mesh(document, meshes[i], figure), times_shown[i]));
  return measure;
}

std::set<std::size_t> joints_of(JsonRef root, JsonRef skin) {
  std::set<std::size_t> joints;
  const std::size_t nodes = root["nodes"].size();
  for (const JsonRef joint : skin["joints"]) {
    if (const auto node = joint.index_below(nodes)) joints.insert(*node);
  }
  return joints;
}

Measure measure_joints(JsonRef root) {
  std::set<std::size_t> joints;
  for (const JsonRef skin : root["skins"]) joints.merge(joints_of(root, skin));
  return {.amount = joints.size(), .list = "skins"};
}

/// Exporters often repeat one skeleton in a skin for each mesh. Only the first of those skins is a part.
Measure measure_skin_joints(JsonRef root) {
  Measure measure = of_each("skins");
  std::set<std::set<std::size_t>> skeletons;
  for (std::size_t i = 0; i < root["skins"].size(); ++i) {
    const auto [joints, is_new] = skeletons.insert(joints_of(root, root["skins"][i]));
    if (is_new) add_part(measure, i, joints->size());
  }
  return measure;
}

Measure measure_most_influences(const Analysis& analysis) {
  Measure measure = of_each("meshes");
  const InfluenceSurvey influences =
      measure_influences(analysis.document, analysis.data_uses(), analysis.data_scans(), 0);
  for (const MeshInfluences& mesh : influences.meshes) add_part(measure, mesh.mesh, mesh.most);
  return measure;
}

Measure measure_morph_targets(JsonRef meshes) {
  Measure measure = of_each("meshes");
  for (std::size_t i = 0; i < meshes.size(); ++i) add_part(measure, i, morph_target_count(meshes[i]));
  return measure;
}

Measure measure_texture_size(const Document& document) {
  Measure measure = of_each("images");
  for (std::size_t i = 0; i < document.images.size(); ++i) {
    const auto read = read_image_header(document.images[i].bytes.value_or(""));
    if (const auto* header = std::get_if<ImageHeader>(&read))
      add_part(measure, i, std::max(header->width, header->height));
  }
  return measure;
}

Measure measure_bytes(const Document& document) {
  Measure measure{.amount = document.file.bytes().size()};
  std::set<Path> files_seen;
  for (const std::vector<Resource>* resources : {&document.buffers, &document.images}) {
    for (const Resource& resource : *resources) {
      if (resource.storage != Resource::Storage::external || !resource.bytes) continue;
      if (files_seen.insert(resource.file.lexically_normal()).second) measure.amount += resource.owner.bytes().size();
    }
  }
  return measure;
}

}  // namespace

const Measure::Part* Measure::largest_part() const {
  return parts.empty() ? nullptr : &*std::ranges::max_element(parts, {}, &Part::amount);
}

Measure measure_figure(const Analysis& analysis, Figure figure) {
  const Document& document = analysis.document;
  const JsonRef root = document.root();
  switch (figure) {
    case Figure::triangles:
    case Figure::vertices:
    case Figure::draw_calls:
      return measure_drawn(document, figure);
    case Figure::materials:
      return {.amount = root["materials"].size(), .list = "materials"};
    case Figure::joints:
      return measure_joints(root);
    case Figure::skin_joints:
      return measure_skin_joints(root);
    case Figure::influences:
      return measure_most_influences(analysis);
    case Figure::morph_targets:
      return measure_morph_targets(root["meshes"]);
    case Figure::texture_size:
      return measure_texture_size(document);
    case Figure::bytes:
      break;
  }
  return measure_bytes(document);
}

}  // namespace rigcheck
