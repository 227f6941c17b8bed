#pragma once

#include <string>

#include "import/humanoid/skeleton.hpp"

namespace rigcheck {

struct NamedLimb {
  std::optional<Limb> limb;
  std::optional<NodeIndex> rival;  ///< Another limb, which starts at this node, fits just as well.
};

/// Finds the nodes whose names, places in the hierarchy, lengths and weights best fit one limb.
[[nodiscard]] NamedLimb limb_by_name(const Skeleton& skeleton, LimbKind kind, Side side);

}  // namespace rigcheck
