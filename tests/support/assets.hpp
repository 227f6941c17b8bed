#pragma once

#include <string>
#include <string_view>

#include "json/json.hpp"

namespace rigcheck::test {

/// Turns a short description of an asset into the text of a .gltf file.
///
/// `edits` maps JSON pointers to new values, applied in order; "$remove" removes one, and a last token of "-" appends.
/// Then `asset` is added if it is absent, and each accessor with a "$data" list of numbers ("NaN" and "Infinity" too)
/// gets a buffer view in a new last buffer, a `count` and a float `componentType` unless it has them. "$bounds": true
/// fills in its `min` and `max`, and "$target" and "$stride" go to its view.
[[nodiscard]] std::string make_asset(JsonRef description, JsonRef edits = {});
[[nodiscard]] std::string make_asset(std::string_view description, std::string_view edits = "{}");

/// Only the edits of `make_asset`, which leave the description a description.
[[nodiscard]] std::string edited(JsonRef description, JsonRef edits);

/// A GLB file with this JSON and, unless it is empty, this BIN chunk.
[[nodiscard]] std::string make_glb(std::string json, std::string bin = "");

/// Bytes from pairs of hexadecimal digits; spaces are skipped.
[[nodiscard]] std::string from_hex(std::string_view digits);

[[nodiscard]] std::string to_json_text(JsonRef value);

}  // namespace rigcheck::test
