#include "ops/diff_rigs/objects.hpp"

namespace rigcheck::diffing {
namespace {

Key print_of_image(const Version& version, std::size_t index) {
  const std::vector<Resource>& images = version.analysis.document.images;
  if (index >= images.size() || !images[index].bytes) return key_of_name(version.root["images"][index]["uri"].text());
  // Compressed pixels differ all through, so the length and both ends tell images apart.
  constexpr std::size_t kEnd = 4096;
  const std::string_view bytes = *images[index].bytes;
  return with(with(bytes.size(), print_of_text(bytes.substr(0, kEnd))),
              print_of_text(bytes.substr(bytes.size() - std::min(bytes.size(), kEnd))));
}

/// A texture in a compressed format names its image in an extension.
JsonRef source_of(JsonRef texture) {
  JsonRef source = texture["source"];
  for (const Json::Member& extension : texture["extensions"].members()) {
    if (!source) source = JsonRef(&extension.value)["source"];
  }
  return source;
}

}  // namespace

Objects::Objects(const Comparison& comparison, const MeshLinks& mesh_links, const Pairs& clip_pairs)
    : both(comparison), links(mesh_links), clips(clip_pairs) {
  match_list("images", print_of_image);
  match_list("textures", [this](const Version& version, std::size_t index) {
    return identity("images", version, source_of(version.root["textures"][index]));
  });
  match_list("materials", [this](const Version& version, std::size_t index) {
    const JsonRef material = version.root["materials"][index];
    const JsonRef surface = material["pbrMetallicRoughness"];
    Fingerprint print = identity("textures", version, surface["baseColorTexture"]["index"]);
    for (const double part : surface["baseColorFactor"].numbers<4>().value_or(std::array{1.0, 1.0, 1.0, 1.0}))
      print = with(print, print_of_number(part, 1.0 / 1021));
    return with(print, print_of_text(material["alphaMode"].string().value_or("OPAQUE")));
  });
  for (const std::string_view list : {"scenes", "cameras", "skins"})
    match_list(list, [](const Version& /*version*/, std::size_t /*index*/) { return Key(); });
}

void Objects::match_list(std::string_view name, const std::function<Key(const Version&, std::size_t)>& content_of) {
  const JsonRef before = both.before.root[name];
  const JsonRef after = both.after.root[name];
  List list{{before.size(), after.size()}};
  list.pairs.add_unique([&](std::size_t i) { return key_of_name(before[i]["name"].text()); },
                        [&](std::size_t i) { return key_of_name(after[i]["name"].text()); });
  list.earlier.resize(before.size());
  for (const std::size_t i : list.pairs.free_before()) list.earlier[i] = content_of(both.before, i);
  for (std::size_t i = 0; i < after.size(); ++i) list.later.push_back(content_of(both.after, i));
  list.pairs.add_in_order([&](std::size_t i) { return list.earlier[i]; }, [&](std::size_t i) { return list.later[i]; });
  // If as many are left on each side, they were only encoded anew.
  const auto any = [](std::size_t /*index*/) { return Key(0); };
  if (list.pairs.free_before().size() == list.pairs.free_after().size()) list.pairs.add_in_order(any, any);
  lists_.emplace(name, std::move(list));
}

Fingerprint Objects::identity(std::string_view list, const Version& version, JsonRef reference) const {
  const auto index = reference.index_below(version.root[list].size());
  if (!index) return 0;
  if (&version == &both.after) return with(1, *index);
  const auto now = counterpart(list, *index);
  return now ? with(1, *now) : with(2, *index);
}

std::span<const MeshLink> Objects::links_of_mesh(std::size_t mesh) const {
  const std::vector<Mesh>& meshes = both.before.rig.meshes();
  if (mesh >= meshes.size() || meshes[mesh].instances.empty()) return {};
  return links[meshes[mesh].instances.front().node];
}

std::optional<std::size_t> Objects::mesh_of(const MeshLink& link) const {
  return both.after.root["nodes"][link.node]["mesh"].index();
}

std::optional<std::size_t> Objects::counterpart(std::string_view list, std::size_t index) const {
  if (index >= both.before.root[list].size()) return std::nullopt;
  if (list == "nodes") return both.nodes.after_of(index);
  if (list == "animations") return index < both.before.rig.clips().size() ? clips.after_of(index) : std::nullopt;
  if (list == "meshes" && !both.before.rig.meshes()[index].instances.empty())
    return links_of_mesh(index).empty() ? std::nullopt : mesh_of(links_of_mesh(index).front());
  if (const auto found = lists_.find(list); found != lists_.end()) return found->second.pairs.after_of(index);
  return index < both.after.root[list].size() ? std::optional(index) : std::nullopt;
}

bool Objects::is_same(std::string_view list, std::size_t earlier, std::size_t later) const {
  if (earlier >= both.before.root[list].size() || later >= both.after.root[list].size()) return false;
  if (counterpart(list, earlier) == later) return true;
  if (list == "meshes")
    return std::ranges::any_of(links_of_mesh(earlier), [&](const MeshLink& link) { return mesh_of(link) == later; });
  if (list == "nodes") {
    return !both.before.roles[earlier].is_landmark &&
           std::ranges::any_of(links[earlier], [&](const MeshLink& link) { return link.node == later; });
  }
  const auto found = lists_.find(list);
  return found != lists_.end() && found->second.earlier[earlier] &&
         found->second.earlier[earlier] == found->second.later[later];
}

}  // namespace rigcheck::diffing
