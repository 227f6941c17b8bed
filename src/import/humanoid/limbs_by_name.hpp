#pragma once

#include <string>

#include "import/humanoid/skeleton.hpp"

namespace rigcheck {

struct NamedLimb {
  std::optional<Limb> limb;
  std::optional<NodeIndex> rival;  ///< Another limb, which starts at this node, fits just as well.
};

/// Finds the nodes whose names, places in the hierarchy, lengths and weights best fit one limb. It does not
/// take in `barred`.
[[nodiscard]] NamedLimb limb_by_name(const Skeleton& skeleton, LimbKind kind, Side side,
                                     std::optional<NodeIndex> barred = std::nullopt);

}  // namespace rigcheck
