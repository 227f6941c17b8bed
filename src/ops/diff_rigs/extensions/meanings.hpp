// These functions give what the schemas do not say about extensions and their members.
#pragma once

#include <cstdint>
#include <string_view>

#include "animate/keys/world_error.hpp"
#include "schema/schema.hpp"

namespace rigcheck::diffing {

enum class ExtensionRole : std::uint8_t {
  storage,  ///< It says how data is stored, and what it stores is compared after decoding.
  look,     ///< It tunes a material. Optimisers drop one that has no effect, so its loss is only noted.
  scenery,  ///< It is no part of a rig, so only its loss is looked for.
  rig,      ///< Its objects are compared. Any extension that is not known may be of this kind.
};

[[nodiscard]] ExtensionRole role_of_extension(std::string_view name);
/// Gives words such as "constraint" for what one object of the extension is, or nothing.
[[nodiscard]] std::string_view noun_of_extension(std::string_view name);

/// Says whether a member is only a remark for people, which nothing reads or looks up.
[[nodiscard]] bool is_remark(std::string_view extension, std::string_view member);

/// Gives the value that a member of an extension's object has when it is absent, or nothing if it has none.
[[nodiscard]] JsonRef default_of(std::string_view extension, std::string_view member, JsonRef like);

/// Says whether two values of a member that is no reference mean the same, within the tolerance.
[[nodiscard]] bool is_alike(std::string_view member, const Schema* schema, JsonRef a, JsonRef b,
                            const WorldError& tolerance);

/// Gives the schema of a member or of the items of a list, or null if there is none.
[[nodiscard]] const Schema* member_schema(const Schema* schema, std::string_view name);
[[nodiscard]] const Schema* item_schema(const Schema* schema);
/// Gives the JSON pointer of the list that a value is an index into, or nothing if it is no index.
[[nodiscard]] std::string_view indexed_list(const Schema* schema);

}  // namespace rigcheck::diffing
