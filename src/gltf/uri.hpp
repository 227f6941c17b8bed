#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/io/bytes.hpp"

namespace rigcheck {

enum class UriKind : std::uint8_t {
  relative,
  data,
  absolute,  ///< The URI has a scheme, a host or a leading slash.
  invalid,
};

[[nodiscard]] UriKind classify_uri(std::string_view uri);

/// Gives the file path that a relative URI names. A plus stays, and so does a percent sign that starts no escape.
[[nodiscard]] std::string uri_to_path(std::string_view uri);
[[nodiscard]] std::string path_to_uri(std::string_view path);
[[nodiscard]] std::string percent_decode(std::string_view text);

struct DataUri {
  std::string media_type;
  std::string content;
};

/// Gives nothing if the URI has no comma, its header is malformed or its base64 is damaged.
[[nodiscard]] std::optional<DataUri> decode_data_uri(std::string_view uri);
[[nodiscard]] std::string encode_data_uri(std::string_view media_type, Bytes content);

}  // namespace rigcheck
