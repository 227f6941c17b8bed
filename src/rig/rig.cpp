#include "rig/rig.hpp"

#include <fmt/format.h>

#include "base/depth_first.hpp"
#include "base/text/text.hpp"

namespace rigcheck {

std::string node_label(const Rig& rig, NodeIndex node, std::string_view kind) {
  return label(kind, rig.nodes[node].name, node);
}

std::string node_name(const Rig& rig, NodeIndex node) {
  return rig.nodes[node].name.empty() ? node_label(rig, node) : rig.nodes[node].name;
}

std::string clip_label(const Clip& clip) {
  return label("clip", clip.name, clip.animation);
}

std::string constraint_label(const Rig& rig, const Constraint& constraint) {
  return fmt::format("the {} constraint on {}", constraint.kind_name(), node_label(rig, constraint.destination));
}

Hierarchy::Hierarchy(const Rig& rig) : position_(rig.nodes.size()), size_(rig.nodes.size(), 1) {
  for (std::size_t i = rig.parents_first.size(); i-- > 0;) {
    const NodeIndex node = rig.parents_first[i];
    position_[node] = i;
    if (const auto parent = rig.nodes[node].parent) size_[*parent] += size_[node];
  }
}

std::vector<NodeIndex> with_ancestors(const Rig& rig, const std::vector<NodeIndex>& nodes) {
  std::vector<bool> is_wanted(rig.nodes.size());
  for (std::optional<NodeIndex> node : nodes) {
    for (; node && !is_wanted[*node]; node = rig.nodes[*node].parent) is_wanted[*node] = true;
  }
  std::vector<NodeIndex> ordered = rig.parents_first;
  std::erase_if(ordered, [&](NodeIndex node) { return !is_wanted[node]; });
  return ordered;
}

std::vector<NodeIndex> with_descendants(const Rig& rig, const std::vector<NodeIndex>& nodes) {
  std::vector<bool> is_wanted(rig.nodes.size());
  for (const NodeIndex node : nodes) is_wanted[node] = true;
  std::vector<NodeIndex> ordered;
  for (const NodeIndex node : rig.parents_first) {
    if (const auto parent = rig.nodes[node].parent; parent && is_wanted[*parent]) is_wanted[node] = true;
    if (is_wanted[node]) ordered.push_back(node);
  }
  return ordered;
}

std::vector<bool> skin_joint_flags(const Rig& rig) {
  std::vector<bool> is_joint(rig.nodes.size());
  for (const Skin& skin : rig.skins) {
    for (const NodeIndex joint : skin.joints) is_joint[joint] = true;
  }
  return is_joint;
}

std::vector<NodeIndex> order_parents_first(const std::vector<Node>& nodes) {
  return depth_first_order(nodes.size(), [&](NodeIndex node) { return nodes[node].parent; });
}

}  // namespace rigcheck
