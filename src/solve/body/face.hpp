#pragma once

#include <span>

#include "rig/rig.hpp"

namespace rigcheck {

/// A gaze is in degrees. A positive yaw is to the character's left, and a positive pitch is down.
struct Gaze {
  double yaw = 0;
  double pitch = 0;
};

/// Gives the gaze for the rotation of a VRM animation's look-at node.
[[nodiscard]] Gaze gaze_of(const Eigen::Quaterniond& rotation);

/// Gives the turn of one eye in its head, in the axes of a character that faces +Z.
[[nodiscard]] Eigen::Quaterniond eye_turn(const EyeSettings& eyes, Side side, const Gaze& gaze);

/// Gives the values of lookLeft, lookRight, lookDown and lookUp, for eyes that move by expressions.
[[nodiscard]] std::array<std::pair<std::string_view, double>, 4> gaze_expressions(const EyeSettings& eyes,
                                                                                  const Gaze& gaze);

/// Says how strongly each expression shows, once its value is clamped, made binary and overridden as VRM prescribes.
[[nodiscard]] std::vector<double> expression_outputs(std::span<const Expression> expressions,
                                                     std::vector<double> values);

}  // namespace rigcheck
