#include "gltf/uri.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kBase64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uint32_t kNotADigit = 0x80000000;

constexpr auto kBase64Values = [] {
  std::array<std::uint32_t, 256> values{};
  values.fill(kNotADigit);
  for (std::uint32_t i = 0; i < kBase64Digits.size(); ++i) values[static_cast<unsigned char>(kBase64Digits[i])] = i;
  return values;
}();

bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool is_scheme_letter(char letter) {
  return is_letter(letter) || (letter >= '0' && letter <= '9') || letter == '+' || letter == '-' || letter == '.';
}

std::optional<std::string> decode_base64(std::string_view digits) {
  if (digits.size() % 4 == 1 || (digits.size() % 4 != 0 && digits.ends_with('='))) return std::nullopt;
  for (int padding = 0; padding < 2 && digits.ends_with('='); ++padding) digits.remove_suffix(1);
  std::string content(digits.size() / 4 * 3 + 3, '\0');
  char* out = content.data();
  std::uint32_t faults = 0;
  const auto decode_group = [&](const char* group) {
    std::uint32_t bits = 0;
    for (int i = 0; i < 4; ++i) {
      const std::uint32_t value = kBase64Values[static_cast<unsigned char>(group[i])];
      faults |= value;
      bits = (bits << 6U) | value;
    }
    for (const unsigned shift : {16U, 8U, 0U}) *out++ = static_cast<char>(bits >> shift);
  };
  const std::size_t whole = digits.size() / 4 * 4;
  for (std::size_t i = 0; i < whole; i += 4) decode_group(digits.data() + i);
  decode_group((std::string(digits.substr(whole)) + "AAAA").c_str());
  if ((faults & kNotADigit) != 0) return std::nullopt;
  content.resize(digits.size() * 3 / 4);
  return content;
}

}  // namespace

UriKind classify_uri(std::string_view uri) {
  const std::size_t stop = uri.find_first_of(":/\\?#");
  if (stop == std::string_view::npos || uri[stop] != ':') {
    const std::string path = uri_to_path(uri);
    if (path.find('\0') != std::string::npos) return UriKind::invalid;
    return path.starts_with('/') || path.starts_with('\\') ? UriKind::absolute : UriKind::relative;
  }
  const std::string_view scheme = uri.substr(0, stop);
  if (scheme.empty() || !is_letter(scheme[0]) || !std::ranges::all_of(scheme, is_scheme_letter)) {
    return UriKind::invalid;
  }
  if (lower_case(scheme) == "data") return UriKind::data;
  return std::ranges::count(uri, '[') == std::ranges::count(uri, ']') ? UriKind::absolute : UriKind::invalid;
}

std::string percent_decode(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char value = 0;
    const char* digits = text.data() + i + 1;
    if (text[i] == '%' && i + 2 < text.size() && std::from_chars(digits, digits + 2, value, 16).ptr == digits + 2) {
      result += static_cast<char>(value);
      i += 2;
    } else {
      result += text[i];
    }
  }
  return result;
}

std::string uri_to_path(std::string_view uri) {
  return percent_decode(uri.substr(0, uri.find_first_of("?#")));
}

std::string path_to_uri(std::string_view path) {
  std::string uri;
  for (const char letter : path) {
    // A plus is escaped too, since some loaders read it as a space.
    if ((is_scheme_letter(letter) && letter != '+') || letter == '/' || letter == '_' || letter == '~') {
      uri += letter;
    } else {
      uri += fmt::format("%{:02X}", static_cast<unsigned char>(letter));
    }
  }
  return uri;
}

std::optional<DataUri> decode_data_uri(std::string_view uri) {
  const std::size_t comma = uri.find(',');
  if (comma == std::string_view::npos) return std::nullopt;
  const std::string header = lower_case(uri.substr(0, comma)).erase(0, std::string_view("data:").size());
  std::string_view payload = uri.substr(comma + 1);
  DataUri data{header.substr(0, header.find(';')), {}};
  if (!data.media_type.empty() && data.media_type.find('/') == std::string::npos) return std::nullopt;
  const bool base64 = header.ends_with(";base64");
  for (std::size_t start = header.find(';'); start != std::string::npos; start = header.find(';', start + 1)) {
    const std::string_view rest = std::string_view(header).substr(start + 1);
    if (rest != "base64" && rest.substr(0, rest.find(';')).find('=') == std::string_view::npos) return std::nullopt;
  }
  if (!base64 || payload.find('%') != std::string_view::npos) {
    data.content = percent_decode(payload);
    payload = data.content;
  }
  if (!base64) return data;
  auto content = decode_base64(payload);
  if (!content) return std::nullopt;
  data.content = std::move(*content);
  return data;
}

void append_base64(std::string& text, Bytes content) {
  text.reserve(text.size() + (content.size() + 2) / 3 * 4);
  for (std::size_t i = 0; i < content.size(); i += 3) {
    const std::size_t length = std::min<std::size_t>(3, content.size() - i);
    std::uint32_t bits = 0;
    for (std::size_t j = 0; j < 3; ++j) {
      bits = (bits << 8U) | (j < length ? static_cast<unsigned char>(content[i + j]) : 0U);
    }
    for (std::size_t j = 0; j < 4; ++j) text += j <= length ? kBase64Digits[(bits >> (18 - 6 * j)) & 0x3FU] : '=';
  }
}

std::string encode_data_uri(std::string_view media_type, Bytes content) {
  std::string uri = fmt::format("data:{};base64,", media_type);
  append_base64(uri, content);
  return uri;
}

}  // namespace rigcheck
