#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "json/json.hpp"

namespace rigcheck {

/// What the schema check learnt about an asset, for the rules and the loader that follow it.
struct SchemaResult {
  std::unordered_set<const Json*> faulty;                   ///< Values that break their schema, and all that hold them.
  std::unordered_map<const Json*, std::vector<bool>> used;  ///< For each list, the items that an index refers to.
  std::unordered_set<const Json*> used_by_extensions;       ///< The objects that an extension refers to.
  std::unordered_set<const Json*> extras_in_extensions;     ///< The `extras` of the objects in known extensions.
  std::map<std::string_view, std::string> extensions;       ///< Each that has an object, and a pointer to the first.

  /// Whether the value is there, and passed with all that is in it.
  [[nodiscard]] bool is_sound(JsonRef value) const { return value && !faulty.contains(value.get()); }
  [[nodiscard]] bool is_faulty(JsonRef value) const { return faulty.contains(value.get()); }
};

}  // namespace rigcheck
