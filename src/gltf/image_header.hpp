#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "base/io/bytes.hpp"

namespace rigcheck {

/// The words are those of the Khronos validator's report; one that the format does not tell is empty.
struct ImageHeader {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::uint32_t bits = 0;
  std::string_view channels = {};   ///< luminance, luminance-alpha, rgb or rgba
  std::string_view primaries = {};  ///< srgb or custom
  std::string_view transfer = {};   ///< srgb, linear or custom
  bool has_square_pixels = true;
  bool is_animated = false;
};

struct ImageFault {
  std::string_view reason;  ///< Empty if the image just ends too soon.
};

/// By its first bytes: "image/png", "image/jpeg", "image/webp" or "image/ktx2"; else empty.
[[nodiscard]] std::string_view image_media_type(Bytes bytes);

/// Of an image that has one of those types. Decodes no pixel.
[[nodiscard]] std::variant<ImageHeader, ImageFault> read_image_header(Bytes bytes);

}  // namespace rigcheck
