#pragma once

#include "rig/rig.hpp"

namespace rigcheck {

struct NamedHumanoid {
  Humanoid humanoid;                   ///< The bones that both their names and the hierarchy bear out.
  std::vector<std::string> ambiguous;  ///< One sentence for each bone that was left out for having several candidates.
};

/// Finds bones by the names that VRM, Mixamo, Unreal, Blender and Rigify, and 3ds Max Biped give them, with any prefix,
/// letter case and separator.
[[nodiscard]] NamedHumanoid humanoid_from_names(const Rig& rig);

}  // namespace rigcheck
