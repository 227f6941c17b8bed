#pragma once

#include <vector>

#include "rig/node_index.hpp"

namespace rigcheck {

struct Analysis;

/// The roles say what each node means on screen, so that a rule can tell whether a fault in its keys would show.
struct NodeRoles {
  /// Says whether moving the node moves anything that is drawn. In a file of motion alone, the bones stand in for that.
  std::vector<bool> moves_something;
  /// Gives the size of the character or the object that the node is a part of, in metres. It may be 0.
  std::vector<double> sizes;
};

[[nodiscard]] NodeRoles find_node_roles(const Analysis& analysis);

}  // namespace rigcheck
