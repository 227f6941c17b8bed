#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace rigcheck {

enum class Property : std::uint8_t { translation, rotation, scale };
enum class Interpolation : std::uint8_t { linear, step, cubic_spline };

/// Gives the name that the property has in a glTF channel's `path`.
[[nodiscard]] constexpr std::string_view property_name(Property property) {
  if (property == Property::translation) return "translation";
  return property == Property::rotation ? "rotation" : "scale";
}

/// `name` has to be one that `property_name` gives.
[[nodiscard]] constexpr Property property_named(std::string_view name) {
  if (name == "translation") return Property::translation;
  return name == "rotation" ? Property::rotation : Property::scale;
}

/// Counts the numbers in one value of the property.
[[nodiscard]] constexpr std::size_t width_of(Property property) {
  return property == Property::rotation ? 4 : 3;
}

[[nodiscard]] constexpr std::string_view interpolation_name(Interpolation interpolation) {
  constexpr std::array<std::string_view, 3> kNames{"LINEAR", "STEP", "CUBICSPLINE"};
  return kNames.at(static_cast<std::size_t>(interpolation));
}

[[nodiscard]] constexpr std::optional<Interpolation> interpolation_named(std::string_view name) {
  for (const Interpolation kind : {Interpolation::linear, Interpolation::step, Interpolation::cubic_spline}) {
    if (name == interpolation_name(kind)) return kind;
  }
  return std::nullopt;
}

}  // namespace rigcheck
