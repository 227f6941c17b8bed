#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "base/io/bytes.hpp"

namespace rigcheck {

/// Describes an image in the words of the Khronos validator's report. A word is empty if the format does not tell it.
struct ImageHeader {
  std::uint32_t width = 0;
  std::uint32_t height = 0;
  std::uint32_t bits = 0;
  std::string_view channels = {};   ///< The word is "luminance", "luminance-alpha", "rgb" or "rgba".
  std::string_view primaries = {};  ///< The colour primaries are "srgb" or "custom".
  std::string_view transfer = {};   ///< The transfer function is "srgb", "linear" or "custom".
  bool has_square_pixels = true;
  bool is_animated = false;
};

struct ImageFault {
  std::string_view reason;  ///< The reason is empty if the image just ends too soon.
};

/// Gives "image/png", "image/jpeg", "image/webp" or "image/ktx2" by the first bytes, or else an empty text.
[[nodiscard]] std::string_view image_media_type(Bytes bytes);

/// Reads the header of an image whose type `image_media_type` knows. It decodes no pixel.
[[nodiscard]] std::variant<ImageHeader, ImageFault> read_image_header(Bytes bytes);

/// Names the extension that allows a type of image. The name is empty for the types that glTF itself allows.
[[nodiscard]] inline std::string_view image_extension_for(std::string_view media_type) {
  if (media_type == "image/webp") return "EXT_texture_webp";
  return media_type == "image/ktx2" ? "KHR_texture_basisu" : "";
}

}  // namespace rigcheck
