// These rules check that the nodes form trees, and that each node's matrix and morph weights are sound.
#include "gltf/views/node_transform.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_matrix(RuleContext& context, JsonRef node) {
  const JsonRef json = node["matrix"];
  const auto matrix = json.numbers<16>();
  if (!matrix || context.schema.is_faulty(json)) return;
  if (node["translation"] || node["rotation"] || node["scale"]) {
    context.report(Code::NODE_MATRIX_TRS, json, "there is a matrix, and also a translation, rotation or scale");
  }
  if (is_identity(*matrix)) {
    context.report(Code::NODE_MATRIX_DEFAULT, json, "the matrix changes nothing");
  } else if (const auto fault = matrix_fault(*matrix)) {
    context.report(Code::NODE_MATRIX_NON_TRS, json, "the matrix cannot be split into position, rotation and scale")
        .with_detail(std::string(*fault));
  }
}

void check_weights(RuleContext& context, JsonRef node) {
  const JsonRef weights = node["weights"];
  const JsonRef primitives = weights ? context.follow("meshes", node["mesh"])["primitives"] : JsonRef();
  const std::size_t targets = primitives[0]["targets"].size();
  if (!context.schema.is_sound(weights) || !primitives[0].is_object() || weights.size() == targets) return;
  context.report(Code::NODE_WEIGHTS_INVALID, weights, "it has {}, but its mesh has {}",
                 counted(weights.size(), "morph weight"), counted(targets, "morph target"));
}

void check_hierarchy(RuleContext& context) {
  const NodeTree& tree = context.tree;
  const auto name = [&](std::size_t node) { return context.label_of("nodes", node); };
  for (const NodeTree::SecondParent& second : tree.second_parents()) {
    context.report(Code::NODE_PARENT_OVERRIDE, second.entry, "{} is a child of both {} and {}", name(second.child),
                   name(second.earlier), name(second.later));
  }
  for (std::size_t node = 0; node < tree.size(); ++node) {
    if (!tree.is_on_loop(node)) continue;
    const std::size_t parent = tree.stated_parent(node).value();
    context.report(Code::NODE_LOOP, context.root["nodes"][node], "{} is its own {}", name(node),
                   parent == node ? "parent" : "ancestor, by way of its parent, " + name(parent));
  }
  for (const JsonRef scene : context.root["scenes"]) {
    for (const JsonRef entry : scene["nodes"]) {
      const auto node = entry.index_below(tree.size());
      if (!node || !tree.stated_parent(*node)) continue;
      context.report(Code::SCENE_NON_ROOT_NODE, entry, "{} is listed as a root, but is a child of {}", name(*node),
                     name(*tree.stated_parent(*node)));
    }
  }
}

}  // namespace

void check_nodes(RuleContext& context) {
  check_hierarchy(context);
  for (const JsonRef node : context.root["nodes"]) {
    check_matrix(context, node);
    check_weights(context, node);
  }
}

}  // namespace rigcheck
