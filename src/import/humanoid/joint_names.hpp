// import/humanoid/ says which node is which bone when an asset does not declare it. Either the user gives a bone map,
// or the bones are found from the names that common tools give to joints. A name counts only if the hierarchy bears it
// out, and a bone with several candidates is left out rather than guessed.
#pragma once

#include "rig/rig.hpp"

namespace rigcheck {

struct NamedHumanoid {
  Humanoid humanoid;                   ///< A bone is assigned only if both its name and the hierarchy bear it out.
  std::vector<std::string> ambiguous;  ///< Each bone left out for having several candidates gets one sentence.
};

/// Finds bones by the names that VRM, Mixamo, Unreal, Blender and Rigify, and 3ds Max Biped give them, with any prefix,
/// letter case and separator.
[[nodiscard]] NamedHumanoid humanoid_from_names(const Rig& rig);

}  // namespace rigcheck
