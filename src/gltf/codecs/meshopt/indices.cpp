#include <algorithm>
#include <array>
#include <cstring>

#include "gltf/codecs/meshopt/stages.hpp"

namespace rigcheck::meshopt {
namespace {

using Index = std::uint32_t;
using Edge = std::array<Index, 2>;
using Triangle = std::array<Index, 3>;

/// Reads a number of up to five bytes, each with seven of its bits and a top bit that says whether more follow.
std::uint32_t read_varint(Reader& reader) {
  std::uint32_t value = 0;
  for (unsigned shift = 0; shift < 32; shift += 7) {
    const unsigned byte = reader.take_byte();
    value |= (byte & 0x7FU) << shift;
    if (byte < 0x80) return value;
  }
  throw Damage{"a number in it is longer than five bytes"};
}

/// An index of two bytes keeps the low half, which comes first.
void write_index(Index index, std::size_t stride, char* out) {
  if (stride == 2) {
    std::memcpy(out, &index, 2);
  } else {
    std::memcpy(out, &index, 4);
  }
}

/// Remembers the last 16 items.
template <typename Item>
class Recent {
 public:
  void push(const Item& item) { items_[pushed_++ % items_.size()] = item; }
  /// The newest item has the age 0.
  [[nodiscard]] Item aged(std::size_t age) const {
    if (age >= pushed_) throw Damage{"a triangle refers to an edge or a vertex that no earlier one has"};
    return items_[(pushed_ - 1 - age) % items_.size()];
  }

 private:
  std::array<Item, 16> items_{};
  std::size_t pushed_ = 0;
};

/// Each triangle has a code of one byte, which mostly names a recent edge and says where to find the third corner.
class TriangleDecoder {
 public:
  TriangleDecoder(Reader& data, std::span<const std::uint8_t> table) : data_(data), table_(table) {}

  [[nodiscard]] Triangle decode(unsigned code) {
    if (code < 0xF0) return on_recent_edge(code >> 4U, code & 15U);
    if (code < 0xFE) return on_its_own(kUnused, table_[code & 15U]);
    const unsigned sources = data_.take_byte();
    if (sources == 0) next_unused_ = 0;
    return on_its_own(code == 0xFE ? kUnused : kSpeltOut, sources);
  }

 private:
  // Four bits say where a corner comes from. The values between these two name a recent vertex.
  static constexpr unsigned kUnused = 0;
  static constexpr unsigned kSpeltOut = 15;

  Triangle on_recent_edge(unsigned age, unsigned source) {
    constexpr unsigned kOneBack = 13;
    constexpr unsigned kOneOn = 14;
    const auto [a, b] = edges_.aged(age);
    Index c = 0;
    if (source > kUnused && source < kOneBack) {
      c = vertices_.aged(source);
    } else {
      c = source == kOneBack ? --last_spelt_ : source == kOneOn ? ++last_spelt_ : corner(source);
      vertices_.push(c);
    }
    edges_.push({c, b});
    edges_.push({a, c});
    return {a, b, c};
  }

  Triangle on_its_own(unsigned first_source, unsigned other_sources) {
    const std::array sources{first_source, other_sources >> 4U, other_sources & 15U};
    Triangle corners{};
    for (std::size_t i = 0; i < 3; ++i) corners[i] = corner(sources[i]);
    for (std::size_t i = 0; i < 3; ++i) {
      edges_.push({corners[(i + 1) % 3], corners[i]});
      if (sources[i] == kUnused || sources[i] == kSpeltOut) vertices_.push(corners[i]);
    }
    return corners;
  }

  Index corner(unsigned source) {
    if (source == kUnused) return next_unused_++;
    if (source == kSpeltOut) return last_spelt_ += unzigzag(read_varint(data_));
    return vertices_.aged(source - 1);
  }

  Reader& data_;
  std::span<const std::uint8_t> table_;  ///< The table holds the commonest sources of a second and a third corner.
  Recent<Edge> edges_;
  Recent<Index> vertices_;
  Index next_unused_ = 0;
  Index last_spelt_ = 0;
};

}  // namespace

void decode_triangles(const MeshoptStream& stream, char* out) {
  Reader reader(stream.bytes);
  if (reader.take_byte() != 0xE1) throw Damage(kWrongHeader);
  const auto codes = reader.take(stream.count / 3);
  const auto table = reader.take_tail(16);
  const auto spells_out = [](unsigned entry) { return entry >= 0xF0 || (entry & 15U) == 15; };
  if (table[14] != 0 || table[15] != 0 || std::ranges::any_of(table, spells_out))
    throw Damage{"it does not end in a table of triangle codes"};
  TriangleDecoder decoder(reader, table);
  for (const std::uint8_t code : codes) {
    for (const Index corner : decoder.decode(code)) {
      write_index(corner, stream.stride, out);
      out += stream.stride;
    }
  }
  reader.require_end();
}

void decode_indices(const MeshoptStream& stream, char* out) {
  Reader reader(stream.bytes);
  if (reader.take_byte() != 0xD1) throw Damage(kWrongHeader);
  reader.take_tail(4);
  // The lowest bit of each number chooses which of two running indices the rest of it is added to.
  std::array<Index, 2> running{};
  for (std::size_t i = 0; i < stream.count; ++i) {
    const std::uint32_t step = read_varint(reader);
    write_index(running[step & 1U] += unzigzag(step >> 1U), stream.stride, out + i * stream.stride);
  }
  reader.require_end();
}

}  // namespace rigcheck::meshopt
