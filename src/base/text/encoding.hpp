#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace rigcheck {

enum class TextEncoding : std::uint8_t { utf8, utf8_with_mark, utf16_le, utf16_be, utf32_le, utf32_be };

/// Tells the encoding by the byte order mark, or else by the zero bytes around a first ASCII character.
[[nodiscard]] TextEncoding detect_encoding(std::string_view bytes);

/// Gives a name for messages, such as "UTF-16".
[[nodiscard]] std::string_view encoding_name(TextEncoding encoding);

/// Gives the text as UTF-8 with no byte order mark, or nothing if it is malformed UTF-16 or UTF-32.
[[nodiscard]] std::optional<std::string> to_utf8(std::string_view bytes, TextEncoding encoding);

[[nodiscard]] std::optional<std::size_t> first_invalid_utf8(std::string_view text);

}  // namespace rigcheck
