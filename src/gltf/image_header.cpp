#include "gltf/image_header.hpp"

#include <algorithm>
#include <array>

#include "base/limits.hpp"

namespace rigcheck {
namespace {

using namespace std::string_view_literals;

/// Reads through bytes, and throws ImageFault at their end.
class Cursor {
 public:
  explicit Cursor(Bytes bytes) : rest_(bytes) {}

  Bytes take(std::size_t count) {
    if (count > rest_.size()) throw ImageFault();
    const Bytes taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint32_t big_endian(std::size_t count) {
    std::uint32_t value = 0;
    for (const char byte : take(count)) value = value << 8U | static_cast<unsigned char>(byte);
    return value;
  }

  std::uint32_t little_endian(std::size_t count) {
    std::uint32_t value = 0;
    for (std::size_t i = 0; i < count; ++i) value |= big_endian(1) << (8 * i);
    return value;
  }

 private:
  Bytes rest_;
};

void require(bool holds, std::string_view fault) {
  if (!holds) throw ImageFault{fault};
}

/// Images may share their bytes, so the walk through the start of each has to be short.
void count_part(std::size_t& parts) {
  require(++parts <= limits::kImageHeaderParts, "it has thousands of parts before its pixels");
}

ImageHeader read_png_size(Cursor chunk) {
  ImageHeader header{chunk.big_endian(4), chunk.big_endian(4), chunk.big_endian(1)};
  // For each colour type, the table gives the channels and a bit for each depth that the type allows.
  constexpr std::array<std::pair<std::string_view, unsigned>, 7> kTypes{
      {{"luminance", 31}, {}, {"rgb", 24}, {"rgb", 15}, {"luminance-alpha", 24}, {}, {"rgba", 24}}};
  const std::uint32_t type = chunk.big_endian(1);
  require(type < kTypes.size() && (header.bits & kTypes.at(type).second) != 0 && (header.bits & (header.bits - 1)) == 0,
          "its colour type and bit depth are not a pair that PNG allows");
  header.channels = kTypes.at(type).first;
  return header;
}

void read_png_chunk(Bytes type, Bytes data, ImageHeader& header) {
  Cursor chunk(data);
  const auto has_size = [&](std::size_t size) { require(data.size() == size, "a chunk has the wrong length"); };
  if (type == "tRNS") {
    header.channels = header.channels.starts_with("rgb") ? "rgba" : "luminance-alpha";
  } else if (type == "sRGB" || type == "iCCP") {
    if (type == "sRGB") has_size(1);
    header.primaries = header.transfer = type == "sRGB" ? "srgb" : "custom";
  } else if (type == "gAMA") {
    has_size(4);
    // The chunk holds the reciprocal of the exponent, times 100,000.
    const std::uint32_t gamma = chunk.big_endian(4);
    if (header.transfer.empty()) header.transfer = gamma == 45455 ? "srgb" : (gamma == 100000 ? "linear" : "custom");
  } else if (type == "cHRM") {
    has_size(32);
    constexpr std::array<std::uint32_t, 8> kSrgb{31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};
    const bool is_srgb = std::ranges::all_of(kSrgb, [&](std::uint32_t value) { return chunk.big_endian(4) == value; });
    if (header.primaries.empty()) header.primaries = is_srgb ? "srgb" : "custom";
  } else if (type == "pHYs") {
    has_size(9);
    header.has_square_pixels = data.substr(0, 4) == data.substr(4, 4);
  } else if (type == "acTL") {
    header.is_animated = true;
  }
}

ImageHeader read_png(Cursor file) {
  file.take(8);
  const std::uint32_t first_length = file.big_endian(4);
  require(file.take(4) == "IHDR" && first_length == 13, "it does not start with a header chunk");
  ImageHeader header = read_png_size(Cursor(file.take(first_length)));
  for (std::size_t parts = 0;; count_part(parts)) {
    file.take(4);  // Skip the checksum of the chunk before.
    const std::uint32_t length = file.big_endian(4);
    const Bytes type = file.take(4);
    if (type == "IDAT") break;
    read_png_chunk(type, file.take(length), header);
  }
  if (header.primaries.empty()) header.primaries = "srgb";
  if (header.transfer.empty()) header.transfer = "srgb";
  return header;
}

ImageHeader read_jpeg(Cursor file) {
  for (std::size_t parts = 0;;) {
    require(file.big_endian(1) == 0xFF, "a segment does not start with a marker");
    std::uint32_t marker = 0xFF;
    for (; marker == 0xFF; count_part(parts)) marker = file.big_endian(1);
    if (marker == 0x01 || (marker >= 0xD0 && marker <= 0xD9)) continue;  // These markers have no content.
    const std::uint32_t length = file.big_endian(2);
    require(length >= 2, "a segment has an impossible length");
    Cursor segment(file.take(length - 2));
    const bool is_frame = (marker >> 4U == 0xC && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) || marker == 0xDE;
    if (!is_frame) continue;
    ImageHeader header;
    header.bits = segment.big_endian(1);
    header.height = segment.big_endian(2);
    header.width = segment.big_endian(2);
    const std::uint32_t channels = segment.big_endian(1);
    require(channels == 1 || channels == 3, "it is neither grey nor RGB; CMYK is for print");
    header.channels = channels == 1 ? "luminance" : "rgb";
    return header;
  }
}

ImageHeader read_webp(Cursor file) {
  file.take(12);
  const Bytes type = file.take(4);
  file.take(4);
  ImageHeader header{0, 0, 8, "rgb", "srgb", "srgb"};
  constexpr std::uint32_t kSide = 0x3FFF;
  if (type == "VP8 ") {
    require(file.take(6).ends_with("\x9D\x01\x2A"), "its first frame has no start code");
    header.width = file.little_endian(2) & kSide;
    header.height = file.little_endian(2) & kSide;
  } else if (type == "VP8L") {
    require(file.big_endian(1) == 0x2F, "its lossless data has no signature");
    const std::uint32_t fields = file.little_endian(4);
    header.width = (fields & kSide) + 1;
    header.height = (fields >> 14U & kSide) + 1;
    if ((fields >> 28U & 1U) != 0) header.channels = "rgba";
  } else {
    require(type == "VP8X", "it does not start with an image chunk");
    const std::uint32_t flags = file.little_endian(4);
    header.width = file.little_endian(3) + 1;
    header.height = file.little_endian(3) + 1;
    header.is_animated = (flags & 0x02U) != 0;
    if ((flags & 0x10U) != 0) header.channels = "rgba";
    if ((flags & 0x20U) != 0) header.primaries = header.transfer = "custom";
  }
  return header;
}

ImageHeader read_ktx2(Bytes bytes) {
  Cursor file(bytes);
  file.take(20);  // Skip the identifier, the format and its type size.
  const ImageHeader header{file.little_endian(4), file.little_endian(4)};
  const std::uint32_t depth = file.little_endian(4);
  const std::uint32_t layers = file.little_endian(4);
  require(depth == 0 && layers == 0 && file.little_endian(4) == 1, "it is not a single flat image");
  const std::uint32_t levels = std::max(file.little_endian(4), 1U);
  file.take(36);  // Skip the compression scheme, and the places of the descriptions.
  const auto long_number = [&] {
    const std::uint64_t low = file.little_endian(4);
    return std::uint64_t{file.little_endian(4)} << 32U | low;
  };
  for (std::size_t level = 0; level < levels; count_part(level)) {
    Cursor data(bytes);
    data.take(long_number());
    data.take(long_number());
    file.take(8);
  }
  return header;
}

}  // namespace

std::string_view image_media_type(Bytes bytes) {
  if (bytes.starts_with("\x89PNG\r\n\x1A\n")) return "image/png";
  if (bytes.starts_with("\xFF\xD8")) return "image/jpeg";
  if (bytes.starts_with("RIFF") && bytes.size() >= 12 && bytes.substr(8, 4) == "WEBP") return "image/webp";
  return bytes.starts_with("\xABKTX 20\xBB\r\n\x1A\n"sv) ? "image/ktx2" : "";
}

std::variant<ImageHeader, ImageFault> read_image_header(Bytes bytes) {
  const std::string_view type = image_media_type(bytes);
  try {
    ImageHeader header;
    if (type == "image/png") header = read_png(Cursor(bytes));
    if (type == "image/jpeg") header = read_jpeg(Cursor(bytes));
    if (type == "image/webp") header = read_webp(Cursor(bytes));
    if (type == "image/ktx2") header = read_ktx2(bytes);
    require(header.width > 0 && header.height > 0, "it has no width or no height");
    return header;
  } catch (const ImageFault& fault) {
    return fault;
  }
}

}  // namespace rigcheck
