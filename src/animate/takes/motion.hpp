// takes/ plays movement from other files on a humanoid: a clip made for another rig, or a recording of trackers. Each
// becomes an ordinary Take, so the stages and the fitting of keys need not know where the movement came from.
#pragma once

#include "animate/feet/foot_care.hpp"
#include "solve/reference/reference.hpp"

namespace rigcheck {

/// A character is a rig with its humanoid bones. `reference` is null for a motion that has only a face.
struct Character {
  const Rig& rig;
  std::shared_ptr<const Reference> reference;

  [[nodiscard]] const HumanoidRest& body() const { return reference->body; }
};

/// Makes a take that plays the body, gaze and expressions of a clip of `motion` on `target`. Both rigs must outlive the
/// take. What has to be left out is added to `notes`.
[[nodiscard]] SharedTake motion_take(const Character& motion, const Clip& clip, const Character& target, TakeInfo info,
                                     FootCare feet, Notes& notes);

}  // namespace rigcheck
