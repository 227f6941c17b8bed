#pragma once

#include <cstdint>
#include <span>

#include "gltf/codecs/meshopt/codec.hpp"

namespace rigcheck::meshopt {

/// The stages throw this for a stream that breaks the specification. The reason is a clause about the data.
struct Damage {
  std::string_view reason;
};

inline constexpr Damage kWrongHeader{"it does not start as data of its mode does"};
inline constexpr Damage kWrongLength{"it does not hold the declared number of elements"};

/// Hands out the bytes of a stream from both its ends, and throws rather than let the two meet.
class Reader {
 public:
  explicit Reader(Bytes bytes) : rest_(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()) {}

  [[nodiscard]] std::span<const std::uint8_t> take(std::size_t count) {
    if (count > rest_.size()) throw Damage(kWrongLength);
    const auto taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }
  [[nodiscard]] std::uint8_t take_byte() { return take(1).front(); }
  std::span<const std::uint8_t> take_tail(std::size_t count) {
    if (count > rest_.size()) throw Damage(kWrongLength);
    const auto taken = rest_.last(count);
    rest_ = rest_.first(rest_.size() - count);
    return taken;
  }
  void require_end() const {
    if (!rest_.empty()) throw Damage(kWrongLength);
  }

 private:
  std::span<const std::uint8_t> rest_;
};

/// Turns 0, 1, 2, 3 and so on into 0, -1, 1, -2, in two's complement.
[[nodiscard]] constexpr std::uint32_t unzigzag(std::uint32_t value) {
  return (value >> 1U) ^ (0U - (value & 1U));
}

// Each of these works on the `count` times `stride` bytes at `out`.
void decode_attributes(const MeshoptStream& stream, char* out);
void decode_triangles(const MeshoptStream& stream, char* out);
void decode_indices(const MeshoptStream& stream, char* out);
void apply_filter(const MeshoptStream& stream, char* out);

}  // namespace rigcheck::meshopt
