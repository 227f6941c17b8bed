#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "schema/registry.hpp"

/// The glTF Asset Object Model: which properties of an asset can change while it plays. It is read off the schemas, so
/// that it covers each extension that has one. A number that need not be whole, a vector of two to four such numbers, a
/// switch and morph weights can change, unless the schema says `readOnly`. Indices, counts, texts and objects cannot.
namespace rigcheck {

/// A property that keys can drive.
struct MutableProperty {
  std::size_t components = 1;      ///< Of each key value.
  std::size_t values_per_key = 1;  ///< Above 1 only for a whole list of morph weights.
  bool is_switch = false;
  bool is_list_item = false;  ///< It is one weight of a list that could also be keyed whole.
};

/// The pointer leads into `extras`, an extension that we do not know, or a value that breaks its schema.
struct OutsideTheModel {};

/// Why nothing can be driven there.
struct PointerFault {
  std::string reason;  ///< Follows "the pointer ...".
  std::string help;    ///< Empty if that of the rule fits.
};

using PointerTarget = std::variant<MutableProperty, OutsideTheModel, PointerFault>;

[[nodiscard]] PointerTarget resolve_in_object_model(JsonRef root, const SchemaRegistry& registry,
                                                    std::string_view pointer);

}  // namespace rigcheck
