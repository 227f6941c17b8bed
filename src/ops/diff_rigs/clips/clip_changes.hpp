// clips/ compares motion. Both versions of a clip go through the player that `bake` uses, constraints included, and
// only where the nodes end up in world space counts. Morph weights and other numbers are compared one by one.
#pragma once

#include "ops/diff_rigs/objects.hpp"

namespace rigcheck::diffing {

/// Reports the clips that were lost, added or play differently, and gives the largest change of motion. `changes` has
/// to hold those of the rest pose already, so that what follows from them is not reported again.
[[nodiscard]] std::optional<ChangeSize> compare_clips(const Objects& objects, Changes& changes);

}  // namespace rigcheck::diffing
