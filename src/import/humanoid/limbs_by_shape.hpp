#pragma once

#include "import/humanoid/skeleton.hpp"

namespace rigcheck {

/// The sides of each pair match, but which of them is the left is not known.
struct ShapedLimbs {
  LimbPair legs;
  LimbPair arms;
};

/// Finds the two pairs of mirrored chains that are most like legs and arms. They may as well be an animal's four legs.
[[nodiscard]] std::optional<ShapedLimbs> limbs_by_shape(const Skeleton& skeleton);

}  // namespace rigcheck
