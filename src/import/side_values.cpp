#include "import/side_values.hpp"

#include <limits>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck {
namespace {

bool fits_float(JsonRef value) {
  return value.number() && std::abs(*value.number()) <= std::numeric_limits<float>::max();
}

template <int N>
Eigen::Matrix<double, N, 1> read_numbers(const SideFile& file, JsonRef list, const std::string& pointer,
                                         std::string_view what) {
  if (list.size() != N) {
    file.fail(pointer, fmt::format("a {} is {}, not {}", what,
                                   N == 4 ? "a quaternion of four numbers, [x, y, z, w]" : "three numbers, [x, y, z]",
                                   list.is_array() ? fmt::format("a list of {}", list.size()) : describe(*list.get())));
  }
  Eigen::Matrix<double, N, 1> numbers;
  for (std::size_t i = 0; i < N; ++i) {
    numbers[static_cast<Eigen::Index>(i)] =
        fits_float(list[i]) ? *list[i].number() : read_number(file, list[i], child_pointer(pointer, i));
  }
  return numbers;
}

}  // namespace

double read_number(const SideFile& file, JsonRef value, const std::string& pointer) {
  if (!value.number()) file.fail(pointer, "expected a number, not " + describe(*value.get()));
  if (!fits_float(value)) file.fail(pointer, "the number is too large for a key");
  return *value.number();
}

Eigen::Vector3d read_vector(const SideFile& file, JsonRef list, const std::string& pointer, std::string_view what) {
  return read_numbers<3>(file, list, pointer, what);
}

Eigen::Vector4d read_quaternion(const SideFile& file, JsonRef list, const std::string& pointer) {
  Eigen::Vector4d xyzw = read_numbers<4>(file, list, pointer, "rotation");
  if (xyzw.norm() < 1e-6) file.fail(pointer, "a quaternion of zeros is no rotation; for none, write [0, 0, 0, 1]");
  return xyzw;
}

Bone read_bone(const SideFile& file, std::string_view name, const std::string& pointer) {
  const auto bone = find_bone(name);
  if (!bone) file.fail(pointer, fmt::format("{} is not a humanoid bone; {}", quote(name), bone_name_help(name)));
  return *bone;
}

}  // namespace rigcheck
