#pragma once

#include <cstdint>
#include <string_view>

namespace rigcheck {

enum class Property : std::uint8_t { translation, rotation, scale };
enum class Interpolation : std::uint8_t { linear, step, cubic_spline };

/// Gives the name that the property has in a glTF channel's `path`.
[[nodiscard]] constexpr std::string_view property_name(Property property) {
  if (property == Property::translation) return "translation";
  return property == Property::rotation ? "rotation" : "scale";
}

}  // namespace rigcheck
