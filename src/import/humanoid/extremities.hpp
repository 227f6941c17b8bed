#pragma once

#include "import/humanoid/skeleton.hpp"

namespace rigcheck {

/// Adds the shoulders, toes, fingers, eyes and jaw that can be found, to a humanoid that has its limbs and its trunk.
void find_extremities(const Skeleton& skeleton, Humanoid& humanoid);

}  // namespace rigcheck
