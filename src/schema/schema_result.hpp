#pragma once

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "json/json.hpp"

namespace rigcheck {

/// Holds what the schema check learnt about an asset, for the rules and the loader that follow it.
struct SchemaResult {
  std::unordered_set<const Json*> faulty;  ///< A value is faulty if it breaks its schema, or holds a value that does.
  /// Each list has a flag for each item, which is set if an index refers to that item.
  std::unordered_map<const Json*, std::vector<bool>> used;
  /// An index inside an extension refers to each of these objects.
  std::unordered_set<const Json*> used_by_extensions;
  /// These values are the `extras` of the objects in known extensions.
  std::unordered_set<const Json*> extras_in_extensions;
  /// Each extension that has an object in the asset maps to the JSON pointer of its first one.
  std::map<std::string_view, std::string> extensions;

  /// Says whether the value is there, and passed with all that is in it.
  [[nodiscard]] bool is_sound(JsonRef value) const { return value && !faulty.contains(value.get()); }
  [[nodiscard]] bool is_faulty(JsonRef value) const { return faulty.contains(value.get()); }
};

}  // namespace rigcheck
