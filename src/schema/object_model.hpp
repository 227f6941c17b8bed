#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "schema/registry.hpp"

/// The glTF Asset Object Model says which properties of an asset can change while it plays. It is read off the schemas,
/// so that it covers each extension that has one. A number that need not be whole, a vector of two to four such
/// numbers, a switch and morph weights can change, unless the schema says `readOnly`. Indices, counts, texts and
/// objects cannot.
namespace rigcheck {

/// Describes a property that animation keys can drive.
struct MutableProperty {
  std::size_t components = 1;      ///< Each value of a key has this many components.
  std::size_t values_per_key = 1;  ///< A key has several values only for a whole list of morph weights.
  bool is_switch = false;
  bool is_list_item = false;  ///< The property is one weight of a list that could also be keyed whole.
};

/// The pointer leads into `extras`, an extension that we do not know, or a value that breaks its schema.
struct OutsideTheModel {};

/// Says why nothing can be driven at the place that a pointer names.
struct PointerFault {
  std::string reason;  ///< The reason completes a sentence that starts "the pointer ...".
  std::string help;    ///< The help is empty if the rule's own help fits.
};

using PointerTarget = std::variant<MutableProperty, OutsideTheModel, PointerFault>;

/// Finds what the JSON pointer of an animation channel leads to in the asset at `root`.
[[nodiscard]] PointerTarget resolve_in_object_model(JsonRef root, const SchemaRegistry& registry,
                                                    std::string_view pointer);

}  // namespace rigcheck
