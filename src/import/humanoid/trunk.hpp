#pragma once

#include "import/humanoid/skeleton.hpp"

namespace rigcheck {

/// Assigns the hips, the back, the neck and the head, as far as they can be found, to a humanoid that has its legs or
/// its arms. Says whether the head was taken for its place alone, with no name to bear that out.
bool find_trunk(const Skeleton& skeleton, Humanoid& humanoid);

}  // namespace rigcheck
