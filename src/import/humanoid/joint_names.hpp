#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "rig/humanoid.hpp"

namespace rigcheck {

/// A part is what a name says that a joint is. Some words fit two bones, and their place in a limb has to decide.
enum class Part : std::uint8_t {
  unknown,
  hips,
  back,
  neck,
  head,
  jaw,
  eye,
  collar,
  shoulder,  ///< This is the collar bone, or the joint at the top of the arm.
  upper_arm,
  arm,
  lower_arm,
  wrist,
  hand,
  palm,
  finger,
  hip,  ///< This is one half of the pelvis, or the joint at the top of the leg.
  thigh,
  leg,
  shin,
  ankle,
  foot,
  toes,
  tail,
  wing,
  other,  ///< This is something else that is no humanoid bone, such as hair or a skirt.
};

struct JointName {
  Part part = Part::unknown;
  std::optional<Side> side;
  std::optional<std::size_t> finger;  ///< The thumb is 0.
  bool is_helper = false;             ///< A helper is a control, a twist bone or a tip.
  /// A name is doubtful if unknown words follow the part, as in "HandSlot", or if it is Rigify's copy of a bone.
  bool is_doubtful = false;
  bool says_it_deforms = false;  ///< Rigify starts the name of each joint that moves skin with "DEF".
};

/// Reads a name in any letter case, with any prefix, separator and numbering.
[[nodiscard]] JointName read_joint_name(std::string_view name);

}  // namespace rigcheck
