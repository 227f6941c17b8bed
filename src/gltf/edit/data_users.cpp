#include "gltf/edit/data_users.hpp"

#include <algorithm>
#include <tuple>

#include "base/text/text.hpp"
#include "gltf/codecs/compression.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

void add_references(const Document& document, DataUsers& users) {
  const JsonRef root = document.root();
  std::vector<JsonRef> references;
  std::vector<ViewKind> kinds;
  const auto add = [&](JsonRef reference, ViewKind kind) {
    if (!reference.index_below(document.accessors.size())) return;
    references.push_back(reference);
    kinds.push_back(kind);
  };
  const auto add_members = [&](JsonRef object, ViewKind kind) {
    for (const auto& member : distinct_members(object)) add(member.second, kind);
  };
  for (const JsonRef mesh : root["meshes"]) {
    for (const JsonRef primitive : mesh["primitives"]) {
      add_members(primitive["attributes"], ViewKind::vertices);
      add(primitive["indices"], ViewKind::indices);
      for (const JsonRef target : primitive["targets"]) add_members(target, ViewKind::vertices);
    }
  }
  for (const JsonRef skin : root["skins"]) add(skin["inverseBindMatrices"], ViewKind::plain);
  for (const JsonRef clip : root["animations"]) {
    for (const JsonRef sampler : clip["samplers"]) {
      for (const char* side : {"input", "output"}) add(sampler[side], ViewKind::plain);
    }
  }
  for (const JsonRef node : root["nodes"])
    add_members(node.extension("EXT_mesh_gpu_instancing")["attributes"], ViewKind::any);

  std::vector<std::string> pointers = find_pointers(root, references);
  for (std::size_t i = 0; i < references.size(); ++i)
    users.of_accessor[*references[i].index()].push_back({std::move(pointers[i]), kinds[i]});
}

/// Extensions that we do not know name their views as glTF itself does, so the whole tree is searched.
void add_objects_with_views(JsonRef value, std::size_t view_count, std::vector<JsonRef>& found) {
  if (value["bufferView"].index_below(view_count)) found.push_back(value);
  for (const JsonRef item : value) add_objects_with_views(item, view_count, found);
  for (const auto& member : distinct_members(value)) add_objects_with_views(member.second, view_count, found);
}

void add_view_users(const Document& document, DataUsers& users) {
  std::vector<JsonRef> objects;
  add_objects_with_views(document.root(), document.views.size(), objects);
  std::vector<std::string> pointers = find_pointers(document.root(), objects);
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const std::vector<std::string> path = pointer_tokens(pointers[i]);
    ViewUser user{std::move(pointers[i])};
    if (path.size() == 2 && path[0] == "accessors" && document.root()["accessors"].is_array()) {
      user.accessor = parse_index(path[1]);
      const std::vector<AccessorReference>& references = users.of_accessor[*user.accessor];
      user.kind = references.empty() ? ViewKind::any : references.front().kind;
    }
    users.of_view[*objects[i]["bufferView"].index()].push_back(std::move(user));
  }
}

/// A stretch is a range of a buffer, of which a user reads `size` bytes in every `stride`.
struct Stretch {
  std::size_t buffer = 0;
  std::size_t start = 0;
  std::size_t end = 0;
  std::optional<std::size_t> accessor = std::nullopt;
  std::size_t stride = 1;
  std::size_t size = 1;

  /// `later` starts within this stretch.
  [[nodiscard]] bool interleaves_with(const Stretch& later) const {
    const std::size_t phase = (later.start - start) % stride;
    return stride == later.stride && phase >= size && phase + later.size <= stride;
  }
};

std::vector<Stretch> find_stretches(const Document& document, const DataUsers& users) {
  std::vector<Stretch> stretches;
  for (std::size_t i = 0; i < document.views.size(); ++i) {
    const BufferView& view = document.views[i];
    const JsonRef meshopt = meshopt_extension(document.root()["bufferViews"][i]);
    if (const auto buffer = meshopt["buffer"].index()) {
      const std::size_t start = byte_offset(meshopt).value_or(0);
      stretches.push_back({*buffer, start, start + meshopt["byteLength"].index().value_or(0)});
    }
    if (!view.buffer || !view.offset || !view.length) continue;
    // Something that we cannot see may read a view that seems to have no user.
    bool is_read_whole = users.of_view[i].empty();
    for (const ViewUser& user : users.of_view[i]) {
      const Accessor* accessor = user.accessor ? &document.accessors[*user.accessor] : nullptr;
      if (accessor == nullptr || !accessor->data || !accessor->offset) {
        is_read_whole = true;
        continue;
      }
      const AccessorData& data = *accessor->data;
      const std::size_t start = *view.offset + *accessor->offset;
      const std::size_t size = data.format.element_size();
      stretches.push_back(
          {*view.buffer, start, start + span_of(data.count, data.stride, size), user.accessor, data.stride, size});
    }
    if (is_read_whole) stretches.push_back({*view.buffer, *view.offset, *view.offset + *view.length});
  }
  return stretches;
}

void mark_shared_bytes(std::vector<Stretch> stretches, std::vector<bool>& shares_bytes) {
  // No vertex has more attributes than this, so a deeper pile of stretches is taken to overlap.
  constexpr std::size_t kMostInterleaved = 64;
  const auto mark = [&](const Stretch& stretch) {
    if (stretch.accessor) shares_bytes[*stretch.accessor] = true;
  };
  std::ranges::sort(stretches, {},
                    [](const Stretch& each) { return std::tie(each.buffer, each.start, each.accessor); });
  std::vector<Stretch> open;
  for (const Stretch& next : stretches) {
    std::erase_if(open, [&](const Stretch& each) { return each.buffer != next.buffer || each.end <= next.start; });
    if (open.size() > kMostInterleaved) {
      std::ranges::for_each(open, mark);
      open = {{next.buffer, next.start, std::ranges::max(open, {}, &Stretch::end).end}};
    }
    for (const Stretch& earlier : open) {
      if (earlier.interleaves_with(next)) continue;
      mark(earlier);
      mark(next);
    }
    open.push_back(next);
  }
}

std::vector<bool> find_compressed(const Document& document) {
  const JsonRef root = document.root();
  const auto has_meshopt = [&](JsonRef owner) {
    return static_cast<bool>(meshopt_extension(root["bufferViews"].at(owner["bufferView"].index())));
  };
  std::vector<bool> is_compressed;
  for (const JsonRef accessor : root["accessors"])
    is_compressed.push_back(has_meshopt(accessor) || has_meshopt(accessor["sparse"]["values"]));
  const auto mark = [&](JsonRef reference) {
    if (const auto accessor = reference.index_below(is_compressed.size())) is_compressed[*accessor] = true;
  };
  for (const JsonRef mesh : root["meshes"]) {
    for (const JsonRef primitive : mesh["primitives"]) {
      const JsonRef draco = primitive.extension("KHR_draco_mesh_compression");
      if (draco) mark(primitive["indices"]);
      for (const Json::Member& held : draco["attributes"].members()) mark(primitive["attributes"][text_of(held.name)]);
    }
  }
  return is_compressed;
}

}  // namespace

DataUsers::DataUsers(const Document& document)
    : of_accessor(document.accessors.size()),
      of_view(document.views.size()),
      shares_bytes(document.accessors.size()),
      is_compressed(find_compressed(document)) {
  add_references(document, *this);
  add_view_users(document, *this);
  mark_shared_bytes(find_stretches(document, *this), shares_bytes);
}

}  // namespace rigcheck
