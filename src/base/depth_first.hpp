#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace rigcheck {

/// Lists the nodes of a forest depth first, with siblings in order of index. `parent_of(node)` gives nothing for a
/// root. Nodes on or below a loop of parents are left out.
template <typename ParentOf>
[[nodiscard]] std::vector<std::size_t> depth_first_order(std::size_t count, const ParentOf& parent_of) {
  // The roots are the children of one more node, whose index also stands for none.
  const std::size_t top = count;
  std::vector<std::size_t> first_child(count + 1, top);
  std::vector<std::size_t> next_sibling(count);
  for (std::size_t node = count; node-- > 0;) {
    std::size_t& first = first_child[parent_of(node).value_or(top)];
    next_sibling[node] = first;
    first = node;
  }
  std::vector<std::size_t> order;
  order.reserve(count);
  for (std::size_t node = first_child[top]; node != top;) {
    order.push_back(node);
    std::size_t next = first_child[node];
    for (; next == top && node != top; node = parent_of(node).value_or(top)) next = next_sibling[node];
    node = next;
  }
  return order;
}

}  // namespace rigcheck
