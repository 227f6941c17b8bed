#pragma once

#include <optional>

#include "import/humanoid/find_humanoid.hpp"
#include "solve/reference/bind_pose.hpp"

namespace rigcheck {

struct Analysis;

/// A survey holds what the skins and the hierarchy tell of a rig that does not declare its bones.
struct SkeletonSurvey {
  std::optional<BindPose> bind;
  FoundHumanoid found;
};

[[nodiscard]] SkeletonSurvey survey_skeleton(const Analysis& analysis);

}  // namespace rigcheck
