// The specification leaves open what a filter makes of values outside its range. Here they give some value of the
// output's type, and the checks of the accessor then judge that.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <numbers>
#include <type_traits>

#include "gltf/codecs/meshopt/stages.hpp"

namespace rigcheck::meshopt {
namespace {

template <typename Component>
using Four = std::array<Component, 4>;

/// Rounds half away from zero, to the nearest value that the type has. What is not a number gives 0.
template <typename Component>
Component rounded(float value) {
  using Range = std::numeric_limits<Component>;
  if (std::isnan(value)) return 0;
  const float held = std::clamp<float>(value, Range::min(), Range::max());
  return static_cast<Component>(held + std::copysign(0.5F, held));
}

template <typename Component>
Component normalised(float value) {
  return rounded<Component>(value * std::numeric_limits<Component>::max());
}

/// The third component holds 1 in the units of the first two, which are a point on an unfolded octahedron.
template <typename Component>
Four<Component> unit_vector(Four<Component> stored) {
  const float one = stored[2];
  float x = stored[0] / one;
  float y = stored[1] / one;
  const float z = 1 - std::abs(x) - std::abs(y);
  const float fold = std::min(z, 0.0F);
  x -= std::copysign(fold, x);
  y -= std::copysign(fold, y);
  const float length = std::sqrt(x * x + y * y + z * z);
  return {normalised<Component>(x / length), normalised<Component>(y / length), normalised<Component>(z / length),
          stored[3]};
}

/// The largest component is left out. The last number gives its place in two bits, and the units in the others.
Four<std::int16_t> unit_quaternion(Four<std::int16_t> stored) {
  const auto one = static_cast<float>(stored[3] | 3);
  const auto largest = static_cast<std::size_t>(stored[3] & 3);
  Four<std::int16_t> result{};
  float left = 1;
  for (std::size_t i = 0; i < 3; ++i) {
    const float value = stored[i] / one / std::numbers::sqrt2_v<float>;
    left -= value * value;
    result[(largest + 1 + i) % 4] = normalised<std::int16_t>(value);
  }
  result[largest] = normalised<std::int16_t>(std::sqrt(std::max(left, 0.0F)));
  return result;
}

/// The top 8 bits are a power of two, and the low 24 are what it multiplies. Both have a sign.
std::int32_t float_bits(std::int32_t stored) {
  const std::int32_t mantissa = (stored << 8) >> 8;
  const auto power = std::bit_cast<double>(static_cast<std::uint64_t>((stored >> 24) + 1023) << 52U);
  constexpr double kLargest = std::numeric_limits<float>::max();
  return std::bit_cast<std::int32_t>(static_cast<float>(std::clamp(mantissa * power, -kLargest, kLargest)));
}

/// The components are luma, orange and green chroma, and alpha. A marker bit above alpha tells how many bits all have.
template <typename Component>
Four<Component> colour(Four<Component> stored) {
  const int full = (1 << std::bit_width(stored[3])) - 1;
  const int luma = stored[0];
  const int orange = static_cast<std::make_signed_t<Component>>(stored[1]);
  const int green = static_cast<std::make_signed_t<Component>>(stored[2]);
  const int alpha = stored[3] & (full >> 1);
  const float scale = std::numeric_limits<Component>::max() / static_cast<float>(std::max(full, 1));
  const auto scaled = [scale](int value) { return rounded<Component>(static_cast<float>(value) * scale); };
  return {scaled(luma + orange - green), scaled(luma + green), scaled(luma - orange - green),
          scaled(2 * alpha + (alpha & 1))};
}

template <typename Element>
void replace_each(std::span<char> data, Element (*decode)(Element)) {
  for (std::size_t offset = 0; offset < data.size(); offset += sizeof(Element)) {
    Element element;
    std::memcpy(&element, &data[offset], sizeof element);
    element = decode(element);
    std::memcpy(&data[offset], &element, sizeof element);
  }
}

}  // namespace

void apply_filter(const MeshoptStream& stream, char* out) {
  const std::span data(out, stream.count * stream.stride);
  const bool has_bytes = stream.stride == 4;
  switch (stream.filter) {
    case MeshoptFilter::none:
      return;
    case MeshoptFilter::octahedral:
      return has_bytes ? replace_each(data, unit_vector<std::int8_t>) : replace_each(data, unit_vector<std::int16_t>);
    case MeshoptFilter::quaternion:
      return replace_each(data, unit_quaternion);
    case MeshoptFilter::exponential:
      return replace_each(data, float_bits);
    case MeshoptFilter::colour:
      return has_bytes ? replace_each(data, colour<std::uint8_t>) : replace_each(data, colour<std::uint16_t>);
  }
}

}  // namespace rigcheck::meshopt
