#include "report/findings/asset_info.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "gltf/image_header.hpp"
#include "gltf/views/primitive.hpp"
#include "import/bvh/capture.hpp"

namespace rigcheck {
namespace {

void write_storage(JsonBuilder& out, JsonRef json, const Resource& resource) {
  // The names are in the order of Resource::Storage.
  constexpr auto kNames = std::to_array<std::string_view>({"", "glb", "data-uri", "buffer-view", "external"});
  if (resource.storage != Resource::Storage::none)
    out.member("storage", kNames.at(static_cast<std::size_t>(resource.storage)));
  if (resource.storage == Resource::Storage::external) out.member("uri", json["uri"].text());
}

void write_image(JsonBuilder& out, JsonRef json, const Resource& image) {
  const auto read = read_image_header(image.bytes.value_or(""));
  const auto* header = std::get_if<ImageHeader>(&read);
  if (header != nullptr) out.member("mimeType", image_media_type(*image.bytes));
  write_storage(out, json, image);
  if (header == nullptr) return;
  out.key("image").object([&] {
    out.member("width", header->width);
    out.member("height", header->height);
    for (const auto& [name, word] :
         {std::pair{"format", header->channels}, {"primaries", header->primaries}, {"transfer", header->transfer}}) {
      if (!word.empty()) out.member(name, word);
    }
    if (header->bits > 0) out.member("bits", header->bits);
  });
}

void write_resources(JsonBuilder& out, const Document& document) {
  const JsonRef root = document.root();
  for (std::size_t i = 0; i < document.buffers.size(); ++i) {
    if (!root["buffers"][i].is_object()) continue;
    out.object([&] {
      out.member("pointer", fmt::format("/buffers/{}", i));
      out.member("mimeType", "application/gltf-buffer");
      write_storage(out, root["buffers"][i], document.buffers[i]);
      if (const auto& bytes = document.buffers[i].bytes) out.member("byteLength", bytes->size());
    });
  }
  for (std::size_t i = 0; i < document.images.size(); ++i) {
    if (!root["images"][i].is_object()) continue;
    out.object([&] {
      out.member("pointer", fmt::format("/images/{}", i));
      write_image(out, root["images"][i], document.images[i]);
    });
  }
}

struct MeshTotals {
  bool has_morph_targets = false;
  std::size_t draw_calls = 0;
  std::size_t vertices = 0;
  std::size_t triangles = 0;
  std::size_t most_uvs = 0;
  std::size_t most_influences = 0;
  std::size_t most_attributes = 0;

  void add(const Document& document, JsonRef primitive) {
    const PrimitiveLayout layout(document, primitive);
    has_morph_targets |= primitive["targets"].size() > 0;
    ++draw_calls;
    vertices += layout.vertex_count().value_or(0);
    triangles += layout.triangle_count();
    most_uvs = std::max(most_uvs, layout.sets(Semantic::texcoord));
    most_influences = std::max(most_influences, 4 * layout.skin_sets());
    std::size_t attributes = 0;
    for (const auto& member : primitive["attributes"].members()) {
      attributes += JsonRef(&member.value).index_below(document.accessors.size()) ? 1U : 0U;
    }
    most_attributes = std::max(most_attributes, attributes);
  }
};

void write_counts(JsonBuilder& out, const Document& document) {
  const JsonRef root = document.root();
  MeshTotals totals;
  for (const JsonRef mesh : root["meshes"]) {
    for (const JsonRef primitive : mesh["primitives"]) totals.add(document, primitive);
  }
  out.member("animationCount", root["animations"].size());
  out.member("materialCount", root["materials"].size());
  out.member("hasMorphTargets", totals.has_morph_targets);
  out.member("hasSkins", root["skins"].size() > 0);
  out.member("hasTextures", root["textures"].size() > 0);
  out.member("hasDefaultScene", root["scene"].index_below(root["scenes"].size()).has_value());
  out.member("drawCallCount", totals.draw_calls);
  out.member("totalVertexCount", totals.vertices);
  out.member("totalTriangleCount", totals.triangles);
  out.member("maxUVs", totals.most_uvs);
  out.member("maxInfluences", totals.most_influences);
  out.member("maxAttributes", totals.most_attributes);
}

void write_names(JsonBuilder& out, std::string_view key, JsonRef list) {
  std::vector<std::string_view> names;
  std::set<std::string_view> seen;
  for (const JsonRef entry : list) {
    if (entry.string() && seen.insert(entry.text()).second) names.push_back(entry.text());
  }
  if (!names.empty()) out.key(key).values(names);
}

}  // namespace

void write_capture(JsonBuilder& out, const Capture& capture) {
  if (!capture.file) return;
  const CaptureSpace& space = capture.space;
  out.key("bvh").object([&] {
    out.member("frames", capture.file->frames);
    out.member("frameTime", capture.file->frame_time);
    out.key("measured").object([&] {
      out.member("upAxis", space.up_name());
      if (!space.unit.empty()) out.member("units", space.unit);
      out.member("metresPerUnit", space.metres_per_unit);
      out.member("height", space.height * space.metres_per_unit);
      out.member("note", measured_text(space));
    });
  });
}

std::string asset_info_json(const Analysis& analysis) {
  const Document& document = analysis.document;
  const JsonRef root = document.root();
  JsonBuilder out = JsonBuilder::for_any_reader();
  out.object([&] {
    if (analysis.capture) write_capture(out, *analysis.capture);
    if (!root.is_object()) return;
    for (const char* name : {"version", "minVersion", "generator"}) {
      if (const auto text = root["asset"][name].string()) out.member(name, *text);
    }
    for (const char* name : {"extensionsUsed", "extensionsRequired"}) write_names(out, name, root[name]);
    if (!document.buffers.empty() || !document.images.empty())
      out.key("resources").array([&] { write_resources(out, document); });
    write_counts(out, document);
  });
  return out.take();
}

}  // namespace rigcheck
