#pragma once

#include "animate/take.hpp"
#include "base/notes.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// A rig with its bones, which are null if a motion has only a face.
struct Character {
  const Rig& rig;
  std::shared_ptr<const HumanoidRest> humanoid;
};

/// The position of the hips, and the rotation of each of `bones`.
[[nodiscard]] std::vector<NodeProperty> body_properties(const HumanoidRest& humanoid, std::span<const Bone> bones);

/// Plays a clip of `motion` on `target`: its body, gaze and expressions. Both rigs outlive the take. Notes what it has
/// to leave out.
[[nodiscard]] SharedTake motion_take(const Character& motion, const Clip& clip, const Character& target, TakeInfo info,
                                     Notes& notes);

}  // namespace rigcheck
