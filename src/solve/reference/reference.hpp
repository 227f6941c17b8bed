// solve/reference/ finds the pose that a humanoid's turns are measured from. The nodes cannot be trusted for that,
// since exporters often store a frame of a clip in them. So a pose in which the rig stands is found first, such as the
// one in which its skin was bound. That is then aligned to a T-pose, in which any two humanoids can be compared.
#pragma once

#include <string>

#include "solve/reference/bind_pose.hpp"
#include "solve/reference/ground.hpp"

namespace rigcheck {

/// A standing pose is one that a rig's own data offers as its reference, before any alignment.
struct StandingPose {
  enum class Source : std::uint8_t {
    declared,     ///< The rig is a VRM or a VRM animation, whose rest runtimes take for a T-pose.
    given,        ///< The user named the pose.
    bind,         ///< The skin was bound in it, and the nodes hold another.
    bound_rest,   ///< The nodes hold it, and the skin was bound in it too.
    avatar,       ///< The rig is a motion that was made for the avatar's own skeleton.
    rest,         ///< The nodes hold it, and nothing bears it out.
    first_frame,  ///< The rig is a capture whose joints make no body until they are turned.
  };

  Source source;
  Pose pose;
  /// A pose that is shared with another rig has to be aligned by that rig's turns, which are given in its body's axes.
  std::optional<BoneTurns> shared_alignment = std::nullopt;
};

/// For a rig that is no VRM, takes the bind pose if the nodes hold another, and else the rest. `carries_weight` is
/// indexed by node.
[[nodiscard]] StandingPose own_standing_pose(const Rig& rig, const Humanoid& humanoid,
                                             const std::optional<BindPose>& bind,
                                             const std::vector<bool>& carries_weight);

struct Reference {
  StandingPose standing;
  BoneTurns alignment;  ///< These turns lead from the standing pose to the T-pose.
  HumanoidRest body;    ///< The body rests in the T-pose, on the ground.
  Ground ground;
  std::string doubt;  ///< If the standing pose is clearly a frame of some motion, this says what shows it.
  bool has_straightened_trunk = false;

  /// Makes a pose of a motion on this same skeleton share this reference.
  [[nodiscard]] StandingPose shared_as(Pose pose) const;
};

/// `is_motion` says that the rig moves in a world whose up is +Y, however it lies in the standing pose.
[[nodiscard]] Reference make_reference(const Rig& rig, const Humanoid& humanoid, StandingPose standing,
                                       const std::vector<bool>& carries_weight, bool is_motion);

}  // namespace rigcheck
