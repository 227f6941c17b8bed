#include "solve/body/face.hpp"

#include <algorithm>

namespace rigcheck {
namespace {

/// Maps the size of an angle through the range, and keeps its sign.
double mapped(const EyeSettings::Range& range, double degrees) {
  const double share = std::abs(degrees) < range.input ? std::abs(degrees) / range.input : (degrees == 0 ? 0 : 1);
  return std::copysign(share, degrees) * std::clamp(range.output, -360.0, 360.0);
}

std::optional<std::size_t> group_of(std::string_view name) {
  const auto is_any = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) > 0;
  };
  using Group = Expression::Group;
  if (is_any({"aa", "ih", "ou", "ee", "oh"})) return static_cast<std::size_t>(Group::mouth);
  if (is_any({"blink", "blinkLeft", "blinkRight"})) return static_cast<std::size_t>(Group::blink);
  if (is_any({"lookUp", "lookDown", "lookLeft", "lookRight"})) return static_cast<std::size_t>(Group::gaze);
  return std::nullopt;
}

}  // namespace

Gaze gaze_of(const Eigen::Quaterniond& rotation) {
  const Eigen::Vector3d line = rotation * Eigen::Vector3d::UnitZ();
  return {to_degrees(std::atan2(line.x(), line.z())),
          to_degrees(std::atan2(-line.y(), std::hypot(line.x(), line.z())))};
}

Eigen::Quaterniond eye_turn(const EyeSettings& eyes, Side side, const Gaze& gaze) {
  const bool is_outward = (gaze.yaw > 0) == (side == Side::left);
  return Eigen::AngleAxisd(to_radians(mapped(is_outward ? eyes.outer : eyes.inner, gaze.yaw)),
                           Eigen::Vector3d::UnitY()) *
         Eigen::AngleAxisd(to_radians(mapped(gaze.pitch > 0 ? eyes.down : eyes.up, gaze.pitch)),
                           Eigen::Vector3d::UnitX());
}

std::array<std::pair<std::string_view, double>, 4> gaze_expressions(const EyeSettings& eyes, const Gaze& gaze) {
  return {{{"lookLeft", mapped(eyes.outer, std::max(gaze.yaw, 0.0))},
           {"lookRight", mapped(eyes.outer, std::max(-gaze.yaw, 0.0))},
           {"lookDown", mapped(eyes.down, std::max(gaze.pitch, 0.0))},
           {"lookUp", mapped(eyes.up, std::max(-gaze.pitch, 0.0))}}};
}

std::vector<double> expression_outputs(std::span<const Expression> expressions, std::vector<double> values) {
  std::array<double, 3> suppressed{};
  for (std::size_t i = 0; i < values.size(); ++i) {
    double& value = values[i];
    value = expressions[i].is_binary ? (value > 0.5 ? 1 : 0) : std::clamp(value, 0.0, 1.0);
    for (std::size_t group = 0; group < suppressed.size() && value > 0; ++group) {
      const Expression::Override how = expressions[i].overrides.at(group);
      if (how == Expression::Override::none || group_of(expressions[i].name) == group) continue;
      suppressed.at(group) += how == Expression::Override::block ? 1 : value;
    }
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto group = values[i] > 0 ? group_of(expressions[i].name) : std::nullopt;
    if (group && suppressed.at(*group) > 0)
      values[i] *= expressions[i].is_binary ? 0 : std::max(1 - suppressed.at(*group), 0.0);
  }
  return values;
}

}  // namespace rigcheck
