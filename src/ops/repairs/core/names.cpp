// These repairs give a name of its own to each node or virtual transform that needs one.
#include <set>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/write/writer.hpp"
#include "ops/repairs/planners.hpp"
#include "rig/rig.hpp"

namespace rigcheck {
namespace {

/// Gives `wanted` if nothing is called that, and otherwise adds the first number from 2 that makes it new.
std::string unused_name(Workshop& workshop, const std::string& wanted) {
  const auto& taken = workshop.input.remember("names", [&] {
    const Rig& rig = workshop.input.analysis.rig();
    std::set<std::string_view> names;
    for (const Node& node : rig.nodes) names.insert(node.name);
    for (const VirtualTransform& transform : rig.virtual_transforms) names.insert(transform.name);
    return names;
  });
  while (true) {
    const std::size_t number = workshop.tally("number of " + wanted) + 1;
    std::string name = number == 1 ? wanted : fmt::format("{}_{}", wanted, number);
    if (!taken.contains(name) && workshop.is_first("name " + name)) return name;
  }
}

Effect renaming_effect() {
  return {"moves nothing, but what looks for the old name will no longer find it", 0};
}

}  // namespace

Offer plan_node_names(const Fault& fault) {
  // The first of a skin's joints that the finding lists keeps its name.
  const std::vector<NodeIndex>& listed_nodes = fault.finding.nodes;
  const std::vector<NodeIndex> nodes = fault.is_within({"nodes", "*"})
                                           ? std::vector{fault.index(1)}
                                           : std::vector(listed_nodes.begin() + 1, listed_nodes.end());
  return {nullptr, [nodes](Workshop& workshop) {
            std::vector<std::string> renamed;
            for (const NodeIndex node : nodes) {
              if (!workshop.is_first(fmt::format("rename node {}", node))) continue;
              const std::string name = unused_name(workshop, workshop.input.analysis.rig().nodes[node].name);
              workshop.editor.set_node_name(node, name);
              renamed.push_back(fmt::format("node {} to {}", node, quote(name)));
            }
            return mended_if(!renamed.empty(), "renamed " + listed(renamed), renaming_effect());
          }};
}

Offer plan_virtual_transform_name(const Fault& fault) {
  if (!fault.value.string()) return {};
  const bool is_joints = fault.finding.code == Code::VIRTUAL_TRANSFORM_OVERLAPS_JOINT;
  return {nullptr, [pointer = fault.finding.pointer,
                    wanted = std::string(fault.value.text()) + (is_joints ? "_socket" : "")](Workshop& workshop) {
            const std::string name = unused_name(workshop, wanted);
            return mended_if(workshop.editor.set_member(pointer, json_string(name)), "renamed it to " + quote(name),
                             renaming_effect());
          }};
}

}  // namespace rigcheck
