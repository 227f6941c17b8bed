// An attribute stream holds each element as its difference from the one before. The elements come in blocks. Within a
// block, the first bytes of all differences come first, then the second bytes, and so on; we call each such run a
// plane. A plane is packed in groups of 16 bytes, each group with as few bits for a byte as it needs.
#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "gltf/codecs/meshopt/stages.hpp"

namespace rigcheck::meshopt {
namespace {

constexpr std::size_t kGroupSize = 16;
constexpr std::size_t kMostElementsInBlock = 256;
constexpr std::size_t kMostBytesInBlock = 8192;
constexpr std::size_t kLargestStride = 256;
/// A channel is four neighbouring bytes of an element, which share one way of taking differences.
constexpr std::size_t kChannelSize = 4;

using Plane = std::array<std::uint8_t, kMostElementsInBlock>;
using ChannelPlanes = std::array<Plane, kChannelSize>;
/// Gives the bits for a byte that each of a group's four codes stands for.
using Widths = std::array<unsigned, 4>;

/// Gives one of the 2-bit fields that are packed four to a byte, starting with the low bits.
unsigned two_bits(std::span<const std::uint8_t> packed, std::size_t index) {
  return (packed[index / 4] >> (index % 4 * 2)) & 3U;
}

template <unsigned Width>
void unpack_group(Reader& reader, std::uint8_t* group) {
  constexpr unsigned kPerByte = 8 / Width;
  constexpr unsigned kEscape = (1U << Width) - 1;
  const auto packed = reader.take(kGroupSize / kPerByte);
  for (unsigned i = 0; i < kGroupSize; ++i) {
    // Single bits start at the low end of a byte, and wider fields at the high end.
    const unsigned shift = Width == 1 ? i % kPerByte : 8 - Width * (i % kPerByte + 1);
    const unsigned field = (packed[i / kPerByte] >> shift) & kEscape;
    group[i] = field == kEscape ? reader.take_byte() : static_cast<std::uint8_t>(field);
  }
}

void read_groups(Reader& reader, const Widths& widths, std::size_t elements, Plane& plane) {
  const std::size_t groups = (elements + kGroupSize - 1) / kGroupSize;
  const auto codes = reader.take((groups + 3) / 4);
  for (std::size_t i = 0; i < groups; ++i) {
    std::uint8_t* group = &plane[i * kGroupSize];
    const unsigned width = widths[two_bits(codes, i)];
    if (width == 0) std::fill_n(group, kGroupSize, 0);
    if (width == 1) unpack_group<1>(reader, group);
    if (width == 2) unpack_group<2>(reader, group);
    if (width == 4) unpack_group<4>(reader, group);
    if (width == 8) std::ranges::copy(reader.take(kGroupSize), group);
  }
}

/// `control` is absent in version 0, which packs every plane in the same way.
void read_plane(Reader& reader, std::optional<unsigned> control, std::size_t elements, Plane& plane) {
  if (!control) return read_groups(reader, {0, 2, 4, 8}, elements, plane);
  if (control == 0U) read_groups(reader, {0, 1, 2, 4}, elements, plane);
  if (control == 1U) read_groups(reader, {1, 2, 4, 8}, elements, plane);
  if (control == 2U) plane.fill(0);
  if (control == 3U) std::ranges::copy(reader.take(elements), plane.begin());
}

/// Adds the lanes of `difference` to those of `value`, with no carry from one lane to the next.
template <unsigned LaneBits>
std::uint32_t add_lanes(std::uint32_t value, std::uint32_t difference) {
  constexpr std::uint32_t kLane = (1U << LaneBits) - 1;
  std::uint32_t sum = 0;
  for (unsigned shift = 0; shift < 32; shift += LaneBits)
    sum |= (((value >> shift) + unzigzag((difference >> shift) & kLane)) & kLane) << shift;
  return sum;
}

/// Follows one channel through the stream.
struct Channel {
  std::uint32_t value = 0;
  unsigned mode = 0;  ///< The low four bits choose bytes, pairs of bytes or XOR, and the high four rotate the XOR.

  [[nodiscard]] bool has_known_mode() const { return mode <= 1 || (mode & 15U) == 2; }

  void write_block(const ChannelPlanes& planes, std::size_t elements, std::size_t stride, char* out) {
    const auto write_all = [&](const auto& next) {
      std::uint32_t last = value;
      for (std::size_t i = 0; i < elements; ++i) {
        last = next(last,
                    std::bit_cast<std::uint32_t>(std::array{planes[0][i], planes[1][i], planes[2][i], planes[3][i]}));
        std::memcpy(out + i * stride, &last, sizeof last);
      }
      value = last;
    };
    if (mode == 0) return write_all([](std::uint32_t last, std::uint32_t step) { return add_lanes<8>(last, step); });
    if (mode == 1) return write_all([](std::uint32_t last, std::uint32_t step) { return add_lanes<16>(last, step); });
    const auto turn = static_cast<int>(mode >> 4U);
    write_all([turn](std::uint32_t last, std::uint32_t step) { return last ^ std::rotr(step, turn); });
  }
};

using Channels = std::array<Channel, kLargestStride / kChannelSize>;

/// The end of a stream holds padding, the element that comes before the first, and in version 1 the channels' modes.
Channels read_tail(Reader& reader, std::size_t stride, bool is_version_1) {
  const auto modes = reader.take_tail(is_version_1 ? stride / kChannelSize : 0);
  const auto start = reader.take_tail(stride);
  const std::size_t least = is_version_1 ? 24 : 32;
  reader.take_tail(least - std::min(least, modes.size() + stride));
  Channels channels;
  for (std::size_t i = 0; i < stride / kChannelSize; ++i) {
    std::memcpy(&channels[i].value, &start[i * kChannelSize], kChannelSize);
    if (is_version_1) channels[i].mode = modes[i];
    if (!channels[i].has_known_mode()) throw Damage{"it names a channel mode that does not exist"};
  }
  return channels;
}

}  // namespace

void decode_attributes(const MeshoptStream& stream, char* out) {
  const std::size_t stride = stream.stride;
  Reader reader(stream.bytes);
  const std::uint8_t header = reader.take_byte();
  if (header != 0xA0 && header != 0xA1) throw Damage(kWrongHeader);
  const bool is_version_1 = header == 0xA1;
  Channels channels = read_tail(reader, stride, is_version_1);

  const std::size_t block_size = std::min(kMostBytesInBlock / stride / kGroupSize * kGroupSize, kMostElementsInBlock);
  ChannelPlanes planes{};
  for (std::size_t first = 0; first < stream.count; first += block_size) {
    const std::size_t elements = std::min(block_size, stream.count - first);
    const auto controls = reader.take(is_version_1 ? stride / kChannelSize : 0);
    for (std::size_t offset = 0; offset < stride; offset += kChannelSize) {
      for (std::size_t i = 0; i < kChannelSize; ++i)
        read_plane(reader, is_version_1 ? std::optional(two_bits(controls, offset + i)) : std::nullopt, elements,
                   planes[i]);
      channels[offset / kChannelSize].write_block(planes, elements, stride, out + first * stride + offset);
    }
  }
  reader.require_end();
}

}  // namespace rigcheck::meshopt
