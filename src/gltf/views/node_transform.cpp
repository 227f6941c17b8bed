#include "gltf/views/node_transform.hpp"

#include <cmath>

namespace rigcheck {
namespace {

/// Up to this cosine between two axes, shear is put down to rounding. It allows for a matrix with four decimals.
constexpr double kShearFromRounding = 2e-4;

constexpr std::array<double, 16> kIdentity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

template <std::size_t N>
bool differs(JsonRef value, const std::array<double, N>& identity) {
  return value.numbers<N>().value_or(identity) != identity;
}

}  // namespace

bool has_transform(JsonRef node) {
  return differs<3>(node["translation"], {0, 0, 0}) || differs<4>(node["rotation"], {0, 0, 0, 1}) ||
         differs<3>(node["scale"], {1, 1, 1}) || differs(node["matrix"], kIdentity);
}

bool is_identity(const std::array<double, 16>& matrix) {
  return matrix == kIdentity;
}

std::optional<std::string_view> matrix_fault(const std::array<double, 16>& matrix) {
  const auto is = [&](std::size_t i, float value) { return static_cast<float>(matrix.at(i)) == value; };
  if (!is(3, 0) || !is(7, 0) || !is(11, 0) || !is(15, 1)) {
    return "its last row is not 0, 0, 0, 1, as when it is written row by row instead of column by column";
  }
  const auto dot = [&](std::size_t a, std::size_t b) {
    double sum = 0;
    for (std::size_t row = 0; row < 3; ++row) sum += matrix.at(4 * a + row) * matrix.at(4 * b + row);
    return sum;
  };
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t next = (axis + 1) % 3;
    if (dot(axis, axis) == 0) return "it scales an axis to nothing";
    if (std::abs(dot(axis, next)) > kShearFromRounding * std::sqrt(dot(axis, axis) * dot(next, next))) {
      return "it is sheared: its axes are not square to each other";
    }
  }
  return std::nullopt;
}

}  // namespace rigcheck
