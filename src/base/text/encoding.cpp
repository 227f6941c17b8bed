#include "base/text/encoding.hpp"

#include <array>
#include <cstring>

#include <utf8proc.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

unsigned take_unit(std::string_view& bytes, std::size_t width, bool big_endian) {
  unsigned unit = 0;
  for (std::size_t i = 0; i < width; ++i) {
    unit = (unit << 8U) | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
  }
  bytes.remove_prefix(width);
  return unit;
}

std::optional<std::string> transcode(std::string_view bytes, std::size_t width, bool big_endian) {
  if (bytes.size() % width != 0) return std::nullopt;
  std::string text;
  while (!bytes.empty()) {
    unsigned value = take_unit(bytes, width, big_endian);
    if (width == 2 && value >= 0xD800 && value < 0xDC00 && !bytes.empty()) {
      const unsigned low = take_unit(bytes, width, big_endian);
      if (low < 0xDC00 || low >= 0xE000) return std::nullopt;
      value = 0x10000 + ((value - 0xD800) << 10U) + (low - 0xDC00);
    }
    if (value > 0x10FFFF || (value >= 0xD800 && value < 0xE000)) return std::nullopt;
    if (value == 0xFEFF && text.empty()) continue;
    std::array<utf8proc_uint8_t, 4> encoded{};
    text.append(encoded.begin(),
                encoded.begin() + utf8proc_encode_char(static_cast<utf8proc_int32_t>(value), encoded.data()));
  }
  return text;
}

/// Says whether the first bytes are zero exactly where `pattern` has a 0.
bool has_zeros(std::string_view bytes, std::string_view pattern) {
  if (bytes.size() < pattern.size()) return false;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if ((bytes[i] == '\0') != (pattern[i] == '0')) return false;
  }
  return true;
}

}  // namespace

TextEncoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with(kUtf8Mark)) return TextEncoding::utf8_with_mark;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || has_zeros(bytes, "x000x000")) return TextEncoding::utf32_le;
  if (bytes.starts_with("\0\0\xFE\xFF"sv) || has_zeros(bytes, "000x000x")) return TextEncoding::utf32_be;
  if (bytes.starts_with("\xFF\xFE") || has_zeros(bytes, "x0x0")) return TextEncoding::utf16_le;
  if (bytes.starts_with("\xFE\xFF") || has_zeros(bytes, "0x0x")) return TextEncoding::utf16_be;
  return TextEncoding::utf8;
}

std::string_view encoding_name(TextEncoding encoding) {
  if (encoding == TextEncoding::utf16_le || encoding == TextEncoding::utf16_be) return "UTF-16";
  return encoding == TextEncoding::utf32_le || encoding == TextEncoding::utf32_be ? "UTF-32" : "UTF-8";
}

std::optional<std::string> to_utf8(std::string_view bytes, TextEncoding encoding) {
  switch (encoding) {
    case TextEncoding::utf8:
      return std::string(bytes);
    case TextEncoding::utf8_with_mark:
      return std::string(bytes.substr(kUtf8Mark.size()));
    case TextEncoding::utf16_le:
    case TextEncoding::utf16_be:
      return transcode(bytes, 2, encoding == TextEncoding::utf16_be);
    default:
      return transcode(bytes, 4, encoding == TextEncoding::utf32_be);
  }
}

std::optional<std::size_t> first_invalid_utf8(std::string_view text) {
  constexpr std::uint64_t kHighBits = 0x8080808080808080;
  std::size_t offset = 0;
  while (offset < text.size()) {
    std::uint64_t word = kHighBits;
    if (text.size() - offset >= sizeof word) std::memcpy(&word, text.data() + offset, sizeof word);
    const std::size_t length = (word & kHighBits) == 0 ? sizeof word : utf8_length(text.substr(offset));
    if (length == 0) return offset;
    offset += length;
  }
  return std::nullopt;
}

}  // namespace rigcheck
