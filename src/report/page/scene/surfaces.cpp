#include "report/page/scene/surfaces.hpp"

#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "rig/rig.hpp"

namespace rigcheck {
namespace {

/// Past this many, a browser draws only a few frames a second.
constexpr std::size_t kMostSurfaces = 4000;
/// Reading more than this takes seconds.
constexpr std::size_t kMostNumbers = 150'000'000;
/// A surface, or a mark, takes at most about this much JSON.
constexpr std::size_t kBytesOfEntry = 400;

VertexSource source_of(const Rig& rig, const Mesh& mesh, const MeshInstance& instance, const Primitive& primitive) {
  const bool follows_joints = is_skinned(instance, primitive) && !rig.skins[*instance.skin].joints.empty();
  return {&primitive, mesh.rest_weights(instance), follows_joints ? &rig.skins[*instance.skin] : nullptr};
}

/// WebGL keeps the last 16-bit number for another use.
bool has_short_corners(const Primitive& primitive) {
  return primitive.positions.count < 0xffff;
}

std::size_t corner_bytes(const Primitive& primitive) {
  const std::size_t drawn = primitive.indices ? primitive.indices->count : primitive.positions.count;
  return drawn * (primitive.topology == Topology::triangles ? 1 : 3) * (has_short_corners(primitive) ? 2 : 4);
}

/// Tells of the primitives that would not be drawn as they are, however much room there was.
void note_undrawn(const CheckedAsset& asset, std::vector<std::string>& left_out) {
  std::size_t unread = 0;
  std::size_t not_triangles = 0;
  std::size_t overweighted = 0;
  const std::vector<Mesh>& meshes = asset.rig().meshes();
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (meshes[i].instances.empty()) continue;
    unread += asset.document().root()["meshes"][i]["primitives"].size() - meshes[i].primitives.size();
    for (const Primitive& primitive : meshes[i].primitives) {
      if (primitive.topology < Topology::triangles) ++not_triangles;
      if (primitive.influence_sets.size() > VertexSource::kMostSets) ++overweighted;
    }
  }
  const auto note = [&](std::size_t count, std::string_view which) {
    if (count > 0)
      left_out.push_back(
          fmt::format("The view leaves out {} {}.", counted(count, "part of a mesh", "parts of meshes"), which));
  };
  note(unread, "whose data could not be read");
  note(not_triangles, "made of points or lines");
  if (overweighted > 0)
    left_out.push_back(
        fmt::format("The view shows only the first {} weights of a vertex.", 4 * VertexSource::kMostSets));
  if (asset.document().uses_extension("EXT_mesh_gpu_instancing"))
    left_out.emplace_back("The view draws a mesh once, and not for each copy that EXT_mesh_gpu_instancing asks for.");
}

}  // namespace

void SurfaceList::add_marks(const CheckedAsset& asset, std::span<const Finding> shown) {
  using Mark = std::pair<std::size_t, const VertexSample*>;
  std::map<std::pair<std::size_t, std::size_t>, std::vector<Mark>> by_primitive;
  for (std::size_t finding = 0; finding < shown.size(); ++finding) {
    for (const VertexSample& sample : shown[finding].vertices)
      by_primitive[{sample.mesh, sample.primitive}].emplace_back(finding, &sample);
  }
  std::set<std::size_t> without_room;
  for (const auto& [place, marks] : by_primitive) {
    const Mesh& mesh = asset.rig().meshes()[place.first];
    const auto primitive = std::ranges::find(mesh.primitives, place.second, &Primitive::index);
    if (primitive == mesh.primitives.end() || mesh.instances.empty()) continue;
    const MeshInstance& instance =
        *std::ranges::max_element(mesh.instances, {}, [](const MeshInstance& each) { return each.skin.has_value(); });
    const VertexSource source = source_of(asset.rig(), mesh, instance, *primitive);
    std::optional<VertexWriter> writer;
    for (const Mark& mark : marks) {
      const std::vector<std::uint32_t>& indices = mark.second->indices;
      if (!reserve(kBytesOfEntry + skin_bytes(source.skin) + indices.size() * (12 + 16 * source.sets()),
                   writer ? 0 : source.numbers())) {
        without_room.insert(mark.first);
        continue;
      }
      if (!writer) writer.emplace(source);
      marks_.add([&](JsonBuilder& out) {
        out.member("finding", mark.first);
        out.member("node", instance.node);
        if (source.skin != nullptr) out.member("skin", skin_index(*source.skin, 0));
        out.member("vertices",
                   vertices_.add([&](JsonBuilder& arrays) { writer->write_places(arrays, indices, draft_); }));
      });
    }
  }
  if (!without_room.empty()) draft_.too_large.push_back("the vertices of " + counted(without_room.size(), "finding"));
}

void SurfaceList::add_meshes(const CheckedAsset& asset, std::size_t first_node) {
  const Document& document = asset.document();
  const std::vector<Mesh>& meshes = asset.rig().meshes();
  note_undrawn(asset, draft_.left_out);

  // The first group has the parts of all skinned meshes, and each other group those of one instance.
  std::vector<std::vector<Part>> groups(1);
  std::set<std::size_t> without_room;
  std::size_t seen = surfaces_.size();
  for (const bool is_character : {true, false}) {
    for (std::size_t i = 0; i < meshes.size(); ++i) {
      for (const MeshInstance& instance : meshes[i].instances) {
        if (instance.skin.has_value() != is_character) continue;
        if ((seen += meshes[i].primitives.size()) > kMostSurfaces) {
          without_room.insert(instance.node);
          continue;
        }
        std::vector<Part>& parts = is_character ? groups.front() : groups.emplace_back();
        for (const Primitive& primitive : meshes[i].primitives) {
          if (primitive.topology < Topology::triangles) continue;
          const JsonRef json = document.root()["meshes"][i]["primitives"][primitive.index];
          parts.push_back({instance.node, source_of(asset.rig(), meshes[i], instance, primitive), {document, json}});
          parts.back().source.add_looks(document, json, parts.back().paint);
        }
      }
    }
  }
  // Without the body, a hat and a sword would hang in the air.
  bool has_body = true;
  for (const std::vector<Part>& parts : groups) {
    const bool fits = has_body && reserve_parts(parts);
    if (&parts == groups.data()) has_body = fits;
    for (const Part& part : parts) {
      if (fits) add_part(document, part, first_node);
      if (!fits) without_room.insert(part.node);
    }
  }
  if (!without_room.empty()) draft_.too_large.push_back(counted(without_room.size(), "mesh", "meshes"));
}

void SurfaceList::write(JsonBuilder& out) const {
  skins_.write(out.key("skins"));
  vertices_.write(out.key("vertices"));
  surfaces_.write(out.key("surfaces"));
  marks_.write(out.key("marks"));
  paints_.write(out, draft_);
}

bool SurfaceList::reserve(std::size_t bytes, std::size_t numbers) {
  const bool fits = numbers_read_ + numbers <= kMostNumbers && draft_.reserve(bytes);
  if (fits) numbers_read_ += numbers;
  return fits;
}

bool SurfaceList::reserve_parts(std::span<const Part> parts) {
  std::size_t bytes = kBytesOfEntry * parts.size();
  std::size_t numbers = 0;
  std::set<std::vector<std::uintptr_t>> identities;
  std::set<const void*> others;
  for (const Part& part : parts) {
    const VertexSource& source = part.source;
    if (auto identity = source.identity();
        !vertex_indices_.contains(identity) && identities.insert(std::move(identity)).second) {
      bytes += source.bytes();
      numbers += source.numbers();
    }
    if (!corners_.contains(source.primitive) && others.insert(source.primitive).second)
      bytes += corner_bytes(*source.primitive);
    if (others.insert(source.skin).second) bytes += skin_bytes(source.skin);
  }
  return reserve(bytes, numbers);
}

std::size_t SurfaceList::skin_bytes(const Skin* skin) const {
  constexpr std::size_t kBytesOfJoint = 16 * sizeof(float) + 6;
  return skin == nullptr || skin_indices_.contains(skin) ? 0 : kBytesOfJoint * skin->joints.size();
}

std::size_t SurfaceList::skin_index(const Skin& skin, std::size_t first_node) {
  if (const auto known = skin_indices_.find(&skin); known != skin_indices_.end()) return known->second;
  std::vector<float> binds;
  for (const Affine& bind : inverse_bind_matrices(skin)) {
    for (Eigen::Index column = 0; column < 4; ++column) {
      for (const double number : bind.matrix().col(column)) binds.push_back(drawable(number));
      binds.push_back(column == 3 ? 1 : 0);
    }
  }
  return skin_indices_[&skin] = skins_.add([&](JsonBuilder& out) {
    out.key("joints").list(skin.joints, [&](NodeIndex joint) { out.value(first_node + joint); });
    out.member("inverseBinds", draft_.add(binds));
  });
}

SurfaceList::Corners SurfaceList::corners_of(const Primitive& primitive) {
  if (const auto known = corners_.find(&primitive); known != corners_.end()) return known->second;
  const std::vector<Triangle> triangles = triangles_of(primitive);
  if (!has_short_corners(primitive)) return corners_[&primitive] = {triangles.size(), draft_.add(triangles)};
  std::vector<std::uint16_t> corners;
  corners.reserve(3 * triangles.size());
  for (const Triangle& triangle : triangles) {
    for (const std::uint32_t corner : triangle) corners.push_back(static_cast<std::uint16_t>(corner));
  }
  return corners_[&primitive] = {triangles.size(), draft_.add(corners)};
}

void SurfaceList::add_part(const Document& document, const Part& part, std::size_t first_node) {
  const VertexSource& source = part.source;
  const auto [vertices, is_new] = vertex_indices_.try_emplace(source.identity());
  if (is_new) vertices->second = vertices_.add([&](JsonBuilder& out) { VertexWriter(source).write_all(out, draft_); });
  const std::size_t arrays = vertices->second;
  const Corners corners = corners_of(*source.primitive);
  surfaces_.add([&](JsonBuilder& out) {
    out.member("node", first_node + part.node);
    if (source.skin != nullptr) out.member("skin", skin_index(*source.skin, first_node));
    out.member("primitive", source.primitive->index);
    out.member("vertices", arrays);
    out.member("triangles", corners.triangles);
    out.member("corners", corners.place);
    out.member("paint", paints_.add(document, part.paint));
  });
}

}  // namespace rigcheck
