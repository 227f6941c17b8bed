#pragma once

#include <rapidjson/writer.h>

#include <string>
#include <string_view>

#include "diagnostics/text.hpp"

namespace rigcheck {

/// Writes any bytes as a valid JSON string: a file name need not be UTF-8.
template <typename Writer>
void write_text(Writer& writer, std::string_view text) {
  const std::string valid = valid_utf8(text);
  writer.String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
}

}  // namespace rigcheck
