#pragma once

#include "rig/rig.hpp"

namespace rigcheck {

/// A fault is an assignment that makes a bone map unusable.
struct HumanoidFault {
  enum class Kind : std::uint8_t { duplicate, parent };
  Kind kind;
  std::string pointer;
  std::string message;
};

/// Finds each node or bone that is assigned twice and then, among the other bones, each that is not below its humanoid
/// parent.
[[nodiscard]] std::vector<HumanoidFault> find_humanoid_faults(const Rig& rig, const Humanoid& humanoid);

/// Names the bones that every humanoid needs and that this one does not declare.
[[nodiscard]] std::vector<std::string> missing_required_bones(const Humanoid& humanoid);

/// Gives words such as `leftHand (node "Hand.L")`.
[[nodiscard]] std::string bone_label(const Rig& rig, const Humanoid& humanoid, Bone bone);

}  // namespace rigcheck
