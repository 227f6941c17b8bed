#pragma once

#include "animate/takes/motion.hpp"
#include "ops/check.hpp"

namespace rigcheck {

/// Gives an avatar its reference pose, and notes whatever had to be guessed.
[[nodiscard]] Character stand_avatar(const CheckedAsset& asset, const Humanoid& humanoid, Notes& notes);

/// Gives a motion its reference pose: `given` if there is one, else its own, else the avatar's if that is the same
/// skeleton. Notes whatever had to be guessed.
[[nodiscard]] Character stand_motion(const CheckedAsset& file, const Humanoid& humanoid, std::optional<Pose> given,
                                     const Character& avatar, Notes& notes);

/// Poses a motion's rig as the same skeleton stands in `other`, which for a capture is its first frame. Throws
/// AssetError if the skeletons differ.
[[nodiscard]] Pose pose_from_other_file(const CheckedAsset& motion, const Humanoid& humanoid,
                                        const CheckedAsset& other);

}  // namespace rigcheck
