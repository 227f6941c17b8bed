#include "gltf/views/node_tree.hpp"

#include "base/depth_first.hpp"

namespace rigcheck {

NodeTree::NodeTree(JsonRef nodes) : nodes_(nodes.size()) {
  for (std::size_t node = 0; node < size(); ++node) {
    for (const JsonRef entry : nodes[node]["children"]) {
      const auto child = entry.index_below(size());
      if (!child) continue;
      auto& parent = nodes_[*child].parent;
      if (parent && parent != node) second_parents_.push_back({*child, *parent, node, entry});
      parent = node;
    }
  }
  mark_loops();
  order_depth_first();
}

NodeTree::NodeTree(const std::vector<std::optional<std::size_t>>& parents) : nodes_(parents.size()) {
  for (std::size_t node = 0; node < size(); ++node) nodes_[node].parent = parents[node];
  mark_loops();
  order_depth_first();
}

void NodeTree::mark_loops() {
  // A climb that meets its own trail has gone round a loop; one that meets an older trail has nothing new to find.
  std::vector<std::optional<std::size_t>> climbed_from(size());
  for (std::size_t start = 0; start < size(); ++start) {
    std::optional<std::size_t> node = start;
    for (; node && !climbed_from[*node]; node = nodes_[*node].parent) climbed_from[*node] = start;
    if (!node || climbed_from[*node] != start) continue;
    for (; !nodes_[*node].on_loop; node = nodes_[*node].parent) nodes_[*node].on_loop = true;
  }
}

void NodeTree::order_depth_first() {
  parents_first_ = depth_first_order(size(), [&](std::size_t node) { return parent(node); });
  for (std::size_t position = 0; position < parents_first_.size(); ++position) {
    const std::size_t node = parents_first_[position];
    nodes_[node].position = position;
    nodes_[node].root = parent(node) ? root_of(*parent(node)) : node;
  }
  for (auto node = parents_first_.rbegin(); node != parents_first_.rend(); ++node) {
    if (parent(*node)) nodes_[*parent(*node)].subtree_size += nodes_[*node].subtree_size;
  }
}

std::vector<bool> listed_joint_flags(JsonRef root) {
  std::vector<bool> is_joint(root["nodes"].size());
  for (const JsonRef skin : root["skins"]) {
    for (const JsonRef joint : skin["joints"]) {
      if (const auto node = joint.index_below(is_joint.size())) is_joint[*node] = true;
    }
  }
  return is_joint;
}

}  // namespace rigcheck
