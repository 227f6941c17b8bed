#pragma once

#include "json/json.hpp"

namespace rigcheck {

/// Gives the trigger volume that OMI_physics_body puts on a node, if there is one.
[[nodiscard]] inline JsonRef trigger_of(JsonRef node) {
  return node.extension("OMI_physics_body")["trigger"];
}

/// Says whether a node is a trigger. An older draft of OMI_physics_body marks one by its `type`.
[[nodiscard]] inline bool is_trigger(JsonRef node) {
  return trigger_of(node) || node.extension("OMI_physics_body")["type"].text() == "trigger";
}

}  // namespace rigcheck
