#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "gltf/views/node_tree.hpp"
#include "json/json.hpp"
#include "policy/targets/profile.hpp"

namespace rigcheck {

/// Names something that an engine does with a node because of its name.
enum class NameEffect : std::uint8_t {
  respelt,      ///< It deletes or replaces characters.
  numbered,     ///< It adds a number, since an earlier node has the name.
  shares_keys,  ///< It takes the node for an earlier one when it plays a clip.
  obeyed,       ///< It takes the end of the name for an order.
};

struct AffectedNodes {
  std::vector<std::size_t> nodes;  ///< The nodes are in order, and there is at least one.
  /// This is the new name of the first node if it is respelt, and its suffix if that is obeyed.
  std::string example;

  bool operator==(const AffectedNodes&) const = default;
};

/// Works out what a target does with the named nodes of an asset when it imports them.
[[nodiscard]] std::map<NameEffect, AffectedNodes> import_names(JsonRef root, const NodeTree& tree,
                                                               const Profile& target);

}  // namespace rigcheck
