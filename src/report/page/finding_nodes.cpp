#include "report/page/finding_nodes.hpp"

#include <algorithm>
#include <set>

#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

/// More nodes than this mark no place.
constexpr std::size_t kMostNodes = 64;

/// Says whether a primitive uses an entry of the list of accessors or of materials.
bool uses_entry(JsonRef primitive, std::string_view list, std::size_t index) {
  if (list == "materials") return primitive["material"].index() == index;
  const auto names_it = [&](JsonRef attributes) {
    return std::ranges::any_of(attributes.members(),
                               [&](const auto& attribute) { return JsonRef(&attribute.value).index() == index; });
  };
  for (const JsonRef target : primitive["targets"]) {
    if (names_it(target)) return true;
  }
  return primitive["indices"].index() == index || names_it(primitive["attributes"]);
}

std::set<std::size_t> meshes_with(JsonRef root, std::string_view list, std::size_t index) {
  if (list == "meshes") return {index};
  std::set<std::size_t> meshes;
  const JsonRef all = list == "materials" || list == "accessors" ? root["meshes"] : JsonRef();
  for (std::size_t mesh = 0; mesh < all.size(); ++mesh) {
    for (const JsonRef primitive : all[mesh]["primitives"]) {
      if (uses_entry(primitive, list, index)) meshes.insert(mesh);
    }
  }
  return meshes;
}

/// Lists the nodes that show a mesh, a material, an accessor or a skin.
std::vector<std::size_t> nodes_showing(JsonRef root, std::string_view list, std::size_t index) {
  const bool is_skin = list == "skins";
  const std::set<std::size_t> wanted = is_skin ? std::set{index} : meshes_with(root, list, index);
  const JsonRef all = wanted.empty() ? JsonRef() : root["nodes"];
  std::vector<std::size_t> nodes;
  for (std::size_t node = 0; node < all.size() && nodes.size() < kMostNodes; ++node) {
    const auto used = all[node][is_skin ? "skin" : "mesh"].index();
    if (used && wanted.contains(*used)) nodes.push_back(node);
  }
  return nodes;
}

}  // namespace

std::vector<std::size_t> finding_nodes(JsonRef root, const Finding& finding) {
  if (!finding.nodes.empty()) return finding.nodes;
  std::set<std::size_t> nodes;
  const auto add = [&](std::optional<std::size_t> node) {
    if (node && *node < root["nodes"].size() && nodes.size() < kMostNodes) nodes.insert(*node);
  };
  const std::vector<std::string> tokens = pointer_tokens(finding.pointer);
  if (tokens.size() < 2 || tokens[0] == "textures") return {};
  const auto index = parse_index(tokens[1]);
  if (tokens[0] == "nodes") add(index);
  if (tokens.size() == 4 && ((tokens[0] == "skins" && tokens[2] == "joints") || tokens[2] == "nodes"))
    add(root.at_pointer(finding.pointer).index());
  if (index && nodes.empty()) std::ranges::for_each(nodes_showing(root, tokens[0], *index), add);
  if (tokens[0] == "animations" && tokens.size() > 3) {
    const JsonRef channels = root["animations"].at(index)["channels"];
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const auto place = tokens[2] == "channels" ? i : channels[i]["sampler"].index();
      if (const auto target = channel_target(channels[i]); target && place == parse_index(tokens[3])) add(target->node);
    }
  }
  JsonRef value = root;
  for (const std::string& token : tokens) {
    value = value.is_array() ? value.at(parse_index(token)) : value[token];

    for (const char* name : {"node", "source", "parent", "parentJoint", "center"}) add(value[name].index());
    for (const JsonRef root_of_spring : value["bones"]) add(root_of_spring.index());
    for (const JsonRef joint : value["joints"]) add(joint["node"].index());
  }
  return {nodes.begin(), nodes.end()};
}

}  // namespace rigcheck
