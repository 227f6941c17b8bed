#pragma once

#include <cstdint>
#include <string_view>

#include "import/bvh/bvh_file.hpp"

namespace rigcheck {

/// A BVH file states neither its unit of length nor which way is up. This is what its frames suggest.
struct CaptureSpace {
  enum class Up : std::uint8_t { y, z };

  Up up = Up::y;
  double metres_per_unit = 1;
  /// This is a plural such as "centimetres". It is empty if no usual unit gives the size of a person.
  std::string_view unit;
  /// A person with this skeleton would be so many of the file's units tall. It is 0 if the skeleton has no size.
  double height = 0;

  [[nodiscard]] std::string_view up_name() const { return up == Up::y ? "Y" : "Z"; }
};

/// Measures a sample of the frames, of which there has to be one. No name of a joint is read.
[[nodiscard]] CaptureSpace measure_space(const BvhFile& file);

}  // namespace rigcheck
