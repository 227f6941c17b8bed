#include "gltf/uri.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "base/text/base64.hpp"
#include "base/text/text.hpp"

namespace rigcheck {
namespace {

bool is_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool is_scheme_letter(char letter) {
  return is_letter(letter) || (letter >= '0' && letter <= '9') || letter == '+' || letter == '-' || letter == '.';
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

std::string encode_data_uri(std::string_view media_type, Bytes content) {
  std::string uri = fmt::format("data:{};base64,", media_type);
  append_base64(uri, content);
  return uri;
}

}  // namespace rigcheck
