#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/io/bytes.hpp"

namespace rigcheck {

/// Gives nothing if the digits are damaged. Their padding may be left out.
[[nodiscard]] std::optional<std::string> decode_base64(std::string_view digits);
void append_base64(std::string& text, Bytes content);

}  // namespace rigcheck
