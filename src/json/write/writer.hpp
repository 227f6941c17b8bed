#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "json/fwd.hpp"

namespace rigcheck {

enum class JsonLayout : std::uint8_t {
  compact,
  /// Two spaces a level; a list of plain values stays on one line.
  indented,
};

/// The text of a tree that was parsed with NumberMode::verbatim, each number as it was written.
[[nodiscard]] std::string write_verbatim_json(const Json& root, JsonLayout layout);

/// Any bytes as a JSON string, quotes included. Half a surrogate pair is kept, and a stray byte becomes U+FFFD.
[[nodiscard]] std::string json_string(std::string_view text);
void append_json_string(std::string& out, std::string_view text);

}  // namespace rigcheck
