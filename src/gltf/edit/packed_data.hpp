#pragma once

#include <optional>
#include <span>
#include <string>

#include "gltf/views/accessor.hpp"

namespace rigcheck {

/// Holds the elements of an accessor as they are stored, with no gap between any two components.
struct PackedData {
  AccessorFormat format;
  std::string bytes;

  bool operator==(const PackedData&) const = default;

  [[nodiscard]] std::size_t element_size() const { return format.components() * component_size(format.component); }
  [[nodiscard]] std::size_t count() const { return bytes.size() / element_size(); }
};

[[nodiscard]] PackedData pack(const AccessorData& data);
/// This undoes `read_floats`. An integer is rounded, and held to the range of its type.
[[nodiscard]] PackedData pack(const AccessorFormat& format, std::span<const float> numbers);

/// Holds the JSON of an accessor's `min` and `max`. They are written as doubles, which hold a float exactly.
struct BoundsJson {
  std::string least;
  std::string most;
};

/// Gives nothing if a number is not finite.
[[nodiscard]] std::optional<BoundsJson> bounds_json(const PackedData& data);

}  // namespace rigcheck
