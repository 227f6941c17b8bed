// These repairs are about which nodes a scene shows, and the hierarchy that holds a skin's joints.
#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "ops/repairs/planners.hpp"
#include "rig/rig.hpp"

namespace rigcheck {
namespace {

/// Each repair works out the scenes' new lists from those that were read, so a round has room for only one.
bool takes_scenes(Workshop& workshop) {
  return workshop.is_first("scenes");
}

/// Gives the joints of a skin, or none if the hierarchy is too faulty to say what is above them.
std::vector<NodeIndex> sound_joints(const Fault& fault, std::size_t skin) {
  const NodeTree& tree = fault.input.analysis.tree();
  const std::vector<NodeIndex>& joints = fault.input.analysis.rig().skins.at(skin).joints;
  const bool has_loop =
      std::ranges::any_of(joints, [&](NodeIndex joint) { return tree.is_on_loop(tree.root_of(joint)); });
  return has_loop || !tree.second_parents().empty() ? std::vector<NodeIndex>() : joints;
}

/// Gives the pointer and the new JSON of the `nodes` of each scene that shows `roots`, with `parent` in their place.
/// Gives nothing if a scene shows only some of them.
std::optional<std::map<std::string, std::string>> scenes_under(RepairInput& input, const std::set<NodeIndex>& roots,
                                                               NodeIndex parent) {
  std::map<std::string, std::string> lists;
  const JsonRef scenes = input.root["scenes"];
  for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
    if (input.analysis.schema.is_faulty(scenes[scene])) return std::nullopt;
    input.spend(scenes[scene]["nodes"].size());
    std::vector<NodeIndex> nodes;
    std::size_t shown = 0;
    for (const JsonRef entry : scenes[scene]["nodes"]) {
      const NodeIndex node = entry.index().value();
      if (!roots.contains(node) || shown++ == 0) nodes.push_back(roots.contains(node) ? parent : node);
    }
    if (shown == 0) continue;
    if (shown < roots.size()) return std::nullopt;
    lists.emplace(fmt::format("/scenes/{}/nodes", scene), fmt::format("[{}]", fmt::join(nodes, ",")));
  }
  return lists;
}

/// Gives the roots of the hierarchies that a scene lists nodes of.
std::set<NodeIndex> roots_in(RepairInput& input, JsonRef scene) {
  const NodeTree& tree = input.analysis.tree();
  input.spend(scene["nodes"].size());
  std::set<NodeIndex> roots;
  for (const JsonRef entry : scene["nodes"]) {
    if (const auto node = entry.index_below(tree.size())) roots.insert(tree.root_of(*node));
  }
  return roots;
}

/// Gives, for each scene, the places in its list of the nodes that have a parent. A scene is left out unless it lists
/// the root above each of them too, since only then is it clear what the scene is meant to show.
std::map<std::size_t, std::vector<std::size_t>> listed_children(RepairInput& input) {
  const NodeTree& tree = input.analysis.tree();
  std::map<std::size_t, std::vector<std::size_t>> by_scene;
  const JsonRef scenes = input.root["scenes"];
  for (std::size_t scene = 0; scene < scenes.size() && tree.second_parents().empty(); ++scene) {
    if (input.analysis.schema.is_faulty(scenes[scene])) continue;
    std::set<NodeIndex> unlisted = roots_in(input, scenes[scene]);
    const JsonRef entries = scenes[scene]["nodes"];
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const NodeIndex node = entries[i].index().value();
      if (tree.stated_parent(node)) {
        places.push_back(i);
      } else {
        unlisted.erase(node);
      }
    }
    if (!places.empty() && unlisted.empty()) by_scene.emplace(scene, std::move(places));
  }
  return by_scene;
}

/// A joint or a weight under any name or number may be a skin that only needs mending.
bool has_trace_of_weights(RepairInput& input, JsonRef mesh) {
  for (const JsonRef primitive : mesh["primitives"]) {
    input.spend(primitive["attributes"].members().size() + 1);
    for (const Json::Member& attribute : primitive["attributes"].members()) {
      const std::string name = lower_case(text_of(attribute.name));
      if (name.find("joint") != std::string::npos || name.find("weight") != std::string::npos) return true;
    }
  }
  return false;
}

}  // namespace

Offer plan_skeleton_root(const Fault& fault) {
  const std::vector<NodeIndex> joints = sound_joints(fault, fault.index(1));
  if (joints.empty()) return {};
  return {[joints, pointer = fault.finding.pointer](Workshop& workshop) {
    const NodeTree& tree = workshop.input.analysis.tree();
    std::optional<NodeIndex> top = joints.front();
    for (const NodeIndex joint : joints) {
      for (; top && !tree.is_in_subtree(joint, *top); top = tree.parent(*top)) workshop.input.spend(1);
    }
    if (!top)
      return mended_if(workshop.editor.remove_member(pointer),
                       "removed its root, since no node is above all its joints");
    return mended_if(workshop.editor.set_member(pointer, std::to_string(*top)),
                     fmt::format("made {} its root, which is above all its joints",
                                 object_label(workshop.input.root, "nodes", *top)));
  }};
}

Offer plan_common_root(const Fault& fault) {
  const NodeTree& tree = fault.input.analysis.tree();
  std::set<NodeIndex> roots;
  for (const NodeIndex joint : sound_joints(fault, fault.index(1))) roots.insert(tree.root_of(joint));
  if (roots.size() < 2) return {};
  const auto lists = scenes_under(fault.input, roots, tree.size());
  if (!lists) return obstructed("the joints are not all in the same scenes");
  return {nullptr, [roots, lists](Workshop& workshop) -> std::optional<Mending> {
            if (!takes_scenes(workshop)) return std::nullopt;
            const NodeIndex node =
                workshop.editor.add_object("nodes", fmt::format(R"({{"children":[{}]}})", fmt::join(roots, ",")));
            for (const auto& [pointer, json] : *lists) workshop.editor.set_member(pointer, json);
            return Mending{fmt::format("put its {} hierarchies under the new node {}", roots.size(), node),
                           {"moves nothing, but what finds a node by its path has to allow for the new one", 0}};
          }};
}

Offer plan_listed_child(const Fault& fault) {
  const auto& by_scene = fault.input.remember("listed children", [&] { return listed_children(fault.input); });
  const auto found = by_scene.find(fault.index(1));
  if (found == by_scene.end()) return {};
  return {nullptr, [pointer = fault.prefix(3), &places = found->second](Workshop& workshop) {
            return mended_if(takes_scenes(workshop) && workshop.editor.remove_items(pointer, places),
                             fmt::format("took {} off its list of roots", counted(places.size(), "child node")),
                             {"moves nothing, but an engine that showed a second copy no longer does", 0});
          }};
}

Offer plan_scene_of_joints(const Fault& fault) {
  const NodeTree& tree = fault.input.analysis.tree();
  const std::vector<NodeIndex> joints = sound_joints(fault, fault.value["skin"].index().value());
  if (joints.empty()) return {};
  const JsonRef scenes = fault.root["scenes"];
  const NodeIndex root = tree.root_of(joints.front());
  std::map<std::string, std::string> lists;
  for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
    const std::set<NodeIndex> shown = roots_in(fault.input, scenes[scene]);
    if (!shown.contains(tree.root_of(fault.index(1))) || shown.contains(root)) continue;
    if (fault.input.analysis.schema.is_faulty(scenes[scene])) return {};
    std::vector<NodeIndex> nodes;
    for (const JsonRef entry : scenes[scene]["nodes"]) nodes.push_back(entry.index().value());
    lists.emplace(fmt::format("/scenes/{}/nodes", scene), fmt::format("[{},{}]", fmt::join(nodes, ","), root));
  }
  return {nullptr, [root, lists](Workshop& workshop) -> std::optional<Mending> {
            if (!takes_scenes(workshop)) return std::nullopt;
            for (const auto& [pointer, json] : lists) workshop.editor.set_member(pointer, json);
            return mended_if(
                !lists.empty(),
                fmt::format("added {}, which holds its joints, to {}", object_label(workshop.input.root, "nodes", root),
                            counted(lists.size(), "scene")),
                {"moves no node, but the mesh now follows those joints, and all that hangs on them is shown", 0});
          }};
}

Offer plan_idle_skin(const Fault& fault) {
  if (has_trace_of_weights(fault.input, fault.root["meshes"].at(fault.value["mesh"].index()))) return {};
  return {nullptr, [pointer = fault.finding.pointer + "/skin"](Workshop& workshop) {
            return mended_if(
                workshop.editor.remove_member(pointer), "removed its skin, which no vertex has weights for",
                {"moves nothing in an engine that drew the mesh at its node, but if the weights were lost, "
                 "nothing says so any more",
                 0});
          }};
}

}  // namespace rigcheck
