// These rules check the trigger volumes of OMI_physics_body, which tell a runtime that someone has come to a seat.

#include "gltf/views/physics_body.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_part(RuleContext& context, std::size_t owner, JsonRef entry) {
  const NodeTree& tree = context.tree;
  const auto part = entry.index_below(tree.size());
  // The rules for nodes report a loop in the hierarchy, which has no above or below.
  if (!part || tree.is_on_loop(tree.root_of(*part))) return;
  const std::string name = context.label_of("nodes", *part);
  if (*part == owner) {
    context.report(Code::TRIGGER_INVALID, entry, "its trigger lists itself as one of its parts")
        .with_help("take it out of its own \"nodes\"");
  } else if (!tree.is_in_subtree(*part, owner)) {
    context.report(Code::TRIGGER_INVALID, entry, "its trigger lists {}, which is not below it", name)
        .with_help("make that node a child of the trigger's node, or take it out of \"nodes\"");
  } else if (!is_trigger(context.root["nodes"][*part])) {
    context.report(Code::TRIGGER_INVALID, entry, "its trigger lists {}, which is no trigger", name)
        .with_help("give that node a trigger with a shape, or take it out of \"nodes\"");
  }
}

}  // namespace

void check_triggers(RuleContext& context) {
  if (!context.schema.extensions.contains("OMI_physics_body")) return;
  const JsonRef nodes = context.root["nodes"];
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const JsonRef trigger = trigger_of(nodes[node]);
    const bool has_shape = trigger["shape"] && trigger["shape"].number() != -1.0;
    if (trigger.is_object() && !has_shape && !trigger["nodes"])
      context.report(Code::TRIGGER_INVALID, trigger,
                     "its trigger has neither a shape nor nodes, so nothing can enter it");
    for (const JsonRef entry : trigger["nodes"]) check_part(context, node, entry);
  }
}

}  // namespace rigcheck
