// import/humanoid/ says which node is which bone when an asset does not declare it. Either the user gives a bone map,
// or the bones are found from names, shape and weights together. The limbs come first, by their names where those fit
// and else as mirrored chains. The trunk is what joins them. A body that does not stand upright is an animal's.
#pragma once

#include <string>

#include "import/humanoid/skeleton.hpp"

namespace rigcheck {

struct FoundHumanoid {
  /// It has hips, and both legs or both arms. If there is no humanoid, it has no bones at all.
  Humanoid humanoid;
  /// This says why there is no humanoid, or else why it is not whole. It is empty for a body with a head and all limbs.
  std::string lack;
  std::vector<std::string> guesses;  ///< These parts, such as "the arms", were found by their shape alone.
  bool is_animal = false;
};

[[nodiscard]] FoundHumanoid find_humanoid(const Skeleton& skeleton);

}  // namespace rigcheck
