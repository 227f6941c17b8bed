#pragma once

#include "json/json.hpp"

namespace rigcheck {

/// The trigger volume that OMI_physics_body gives a node, if it has one.
[[nodiscard]] inline JsonRef trigger_of(JsonRef node) {
  return node.extension("OMI_physics_body")["trigger"];
}

/// Whether a node is a trigger. An older draft of the extension says so with a type.
[[nodiscard]] inline bool is_trigger(JsonRef node) {
  return trigger_of(node) || node.extension("OMI_physics_body")["type"].text() == "trigger";
}

}  // namespace rigcheck
