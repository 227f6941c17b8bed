// json/write/ makes JSON text in two ways. JsonBuilder writes new text straight out, with no tree in between.
// JsonEditor changes a parsed tree and keeps every number as it was written, so that saving an asset loses nothing.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "json/fwd.hpp"

namespace rigcheck {

enum class JsonLayout : std::uint8_t {
  compact,
  /// Each level is indented by two spaces, and a list of plain values stays on one line.
  indented,
};

/// Gives the text of a tree that was parsed with NumberMode::verbatim, with each number as it was written.
[[nodiscard]] std::string write_verbatim_json(const Json& root, JsonLayout layout);

/// Makes a quoted JSON string of any bytes. Half a surrogate pair is kept, and a stray byte becomes U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text);
void append_json_string(std::string& out, std::string_view text);

}  // namespace rigcheck
