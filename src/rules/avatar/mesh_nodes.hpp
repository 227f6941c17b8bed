#pragma once

#include <vector>

#include "rig/rig.hpp"

namespace rigcheck {

/// Lists the nodes that show a mesh, for a finding about that mesh.
[[nodiscard]] inline std::vector<NodeIndex> nodes_showing(const Rig& rig, std::size_t mesh) {
  std::vector<NodeIndex> nodes;
  for (const MeshInstance& instance : rig.meshes()[mesh].instances) nodes.push_back(instance.node);
  return nodes;
}

}  // namespace rigcheck
