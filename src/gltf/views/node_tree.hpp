#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "json/json.hpp"

namespace rigcheck {

/// Makes a forest of the node hierarchy that the JSON gives, even if that is faulty: of several parents the last
/// counts, and the nodes on a loop are roots.
class NodeTree {
 public:
  /// Records a `children` item that names a node which an earlier parent has already taken.
  struct SecondParent {
    std::size_t child = 0;
    std::size_t earlier = 0;
    std::size_t later = 0;
    JsonRef entry;
  };

  explicit NodeTree(JsonRef nodes);
  /// Takes the parent of each node from a file that has no JSON. Each has to be in range.
  explicit NodeTree(const std::vector<std::optional<std::size_t>>& parents);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::optional<std::size_t> parent(std::size_t node) const {
    return nodes_[node].on_loop ? std::nullopt : nodes_[node].parent;
  }
  /// Unlike `parent`, this follows a loop.
  [[nodiscard]] std::optional<std::size_t> stated_parent(std::size_t node) const { return nodes_[node].parent; }
  [[nodiscard]] bool is_on_loop(std::size_t node) const { return nodes_[node].on_loop; }
  [[nodiscard]] std::size_t root_of(std::size_t node) const { return nodes_[node].root; }
  /// Gives the node's place in `parents_first`, where a subtree is one unbroken run.
  [[nodiscard]] std::size_t position(std::size_t node) const { return nodes_[node].position; }
  /// Says in constant time whether `node` is `top` or lies below it.
  [[nodiscard]] bool is_in_subtree(std::size_t node, std::size_t top) const {
    return nodes_[node].position - nodes_[top].position < nodes_[top].subtree_size;
  }
  [[nodiscard]] const std::vector<std::size_t>& parents_first() const { return parents_first_; }
  [[nodiscard]] const std::vector<SecondParent>& second_parents() const { return second_parents_; }

 private:
  struct Entry {
    std::optional<std::size_t> parent;
    bool on_loop = false;
    std::size_t root = 0;
    std::size_t position = 0;  ///< The position is an index into `parents_first_`.
    std::size_t subtree_size = 1;
  };

  void mark_loops();
  void order_depth_first();

  std::vector<Entry> nodes_;
  std::vector<std::size_t> parents_first_;
  std::vector<SecondParent> second_parents_;
};

/// Says for each node of the JSON whether any skin lists it as a joint, even a faulty skin.
[[nodiscard]] std::vector<bool> listed_joint_flags(JsonRef root);

}  // namespace rigcheck
