#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "json/json.hpp"
#include "schema/pattern.hpp"

namespace rigcheck {

/// A TypeSet has one bit for each JSON type, in the order of kTypeNames.
using TypeSet = std::uint8_t;

inline constexpr std::array<std::string_view, 7> kTypeNames{"null",   "boolean", "object", "array",
                                                            "string", "integer", "number"};
inline constexpr TypeSet kNullType = 1, kBooleanType = 2, kObjectType = 4, kArrayType = 8, kStringType = 16,
                         kIntegerType = 32, kNumberType = 64, kAnyType = 127;

/// Limits a number of items, properties or characters.
struct CountRange {
  std::size_t least = 0;
  std::size_t most = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] bool holds(std::size_t count) const { return count >= least && count <= most; }
  [[nodiscard]] bool has_most() const { return most != std::numeric_limits<std::size_t>::max(); }
};

struct NumberBound {
  double value = 0;
  bool exclusive = false;
};

/// A Schema is one compiled JSON Schema. It points into the JSON that it came from, and at others of its SchemaSet.
/// docs/architecture.md describes the keywords that start with `x-`.
struct Schema {
  struct Property {
    std::string_view name;
    const Schema* schema = nullptr;
  };
  struct Dependency {
    std::string_view name;
    std::vector<std::string_view> properties;
    const Schema* schema = nullptr;
  };

  JsonRef source;  ///< Keywords that are seldom needed, as for messages, are read from this JSON.
  /// The schema `false` passes no value.
  bool never = false;
  TypeSet types = kAnyType;
  JsonRef allowed;  ///< `enum` lists the allowed values.
  JsonRef constant;

  std::optional<NumberBound> minimum;
  std::optional<NumberBound> maximum;
  std::optional<double> multiple_of;

  std::optional<CountRange> length;
  std::optional<Pattern> pattern;

  CountRange item_count;
  std::vector<const Schema*> first_items;
  const Schema* items = nullptr;
  bool unique_items = false;

  CountRange property_count;
  std::vector<Property> properties;
  std::vector<std::pair<Pattern, const Schema*>> pattern_properties;
  const Schema* other_properties = nullptr;
  const Schema* property_names = nullptr;
  std::vector<std::string_view> required;
  std::vector<Dependency> dependencies;

  std::vector<const Schema*> all_of;  ///< The target of `$ref` is among these schemas.
  std::vector<const Schema*> any_of;
  std::vector<const Schema*> one_of;
  const Schema* excluded = nullptr;  ///< `not` gives a schema that the value must not fit.
  const Schema* condition = nullptr;
  const Schema* then = nullptr;
  const Schema* otherwise = nullptr;

  std::string_view object_kind;  ///< `x-object` names the kind of glTF object.
  std::string_view index_into;   ///< `x-index` points to the list that the value is an index into.
  bool counts_as_use = true;     ///< `x-use` says whether the index marks its target as used.
  std::string_view needs;        ///< `x-needs` points to what must exist for the object to mean anything.
  JsonRef known;                 ///< `x-known` lists the values that loaders know, though others may pass.
  bool unit_quaternion = false;  ///< `x-unit-quaternion` asks for four numbers of length 1.
  bool obsolete = false;         ///< `x-obsolete` marks the layout of a draft that was replaced.

  // These two only save time.
  const Schema* same_as = nullptr;  ///< A schema that is nothing but a `$ref` stands for this one.
  bool is_simple = false;           ///< It refuses no value outright, and has no `const` and no other forms.
};

}  // namespace rigcheck
