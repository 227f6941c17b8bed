// These rules find what an asset does not need: objects that nothing refers to, empty nodes and unused morph weights.
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_list(RuleContext& context, JsonRef list) {
  const auto marks = context.schema.used.find(list.get());
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (!list[i].is_object() || (marks != context.schema.used.end() && marks->second[i])) continue;
    context.report(Code::UNUSED_OBJECT, list[i], "nothing refers to it");
  }
}

void check_empty_nodes(RuleContext& context) {
  const JsonRef nodes = context.root["nodes"];
  const std::vector<bool> is_joint = listed_joint_flags(context.root);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const JsonRef node = nodes[i];
    if (is_joint[i] || !node.is_object() || node["children"].size() > 0 || context.follow("meshes", node["mesh"]) ||
        context.follow("cameras", node["camera"]) || !node["extensions"].members().empty() ||
        (node["extras"] && !node["extras"].get()->IsNull()) || context.schema.used_by_extensions.contains(node.get())) {
      continue;
    }
    context.report(Code::NODE_EMPTY, node, "it holds nothing and has no children");
  }
}

void check_default_weights(RuleContext& context) {
  const JsonRef meshes = context.root["meshes"];
  bool has_weights = false;
  for (const JsonRef mesh : meshes) has_weights = has_weights || mesh["weights"];
  if (!has_weights) return;
  std::vector<std::optional<bool>> always_overridden(meshes.size());
  for (const JsonRef node : context.root["nodes"]) {
    if (const auto mesh = node["mesh"].index_below(meshes.size())) {
      always_overridden[*mesh] = always_overridden[*mesh].value_or(true) && context.schema.is_sound(node["weights"]);
    }
  }
  for (std::size_t i = 0; i < meshes.size(); ++i) {
    if (always_overridden[i] != true || !context.schema.is_sound(meshes[i]["weights"])) continue;
    context.report(Code::UNUSED_MESH_WEIGHTS, meshes[i]["weights"],
                   "every node that shows it has morph weights of its own");
  }
}

}  // namespace

void check_unused(RuleContext& context) {
  const JsonRef root = context.root;
  check_empty_nodes(context);
  check_default_weights(context);
  for (const JsonRef clip : root["animations"]) check_list(context, clip["samplers"]);
  for (const char* name : {"accessors", "buffers", "bufferViews", "cameras", "images", "materials", "meshes", "nodes",
                           "samplers", "skins", "textures"}) {
    check_list(context, root[name]);
  }
  check_list(context, root.extension("KHR_lights_punctual")["lights"]);
  check_list(context, root.extension("KHR_materials_variants")["variants"]);
}

}  // namespace rigcheck
