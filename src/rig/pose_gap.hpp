#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace rigcheck {

/// A gap is a part of the rig whose pose a fault leaves undefined. Gaps, and no other errors, make a bake refuse.
struct PoseGap {
  std::string what;                   ///< The part is named in words such as `the constraint on node "Twist"`.
  std::vector<std::string> pointers;  ///< The findings at or below these JSON pointers say why.
  std::optional<std::size_t> animation = std::nullopt;  ///< If this is set, the gap matters only when that clip plays.
};

}  // namespace rigcheck
