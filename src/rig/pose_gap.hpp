#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace rigcheck {

/// A part of the rig whose pose a fault leaves undefined. These, and no other errors, make a bake refuse.
struct PoseGap {
  std::string what;                                     ///< Such as `the constraint on node "Twist"`.
  std::vector<std::string> pointers;                    ///< The findings at or below these say why.
  std::optional<std::size_t> animation = std::nullopt;  ///< Set if it matters only when this clip plays.
};

}  // namespace rigcheck
