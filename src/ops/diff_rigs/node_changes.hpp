#pragma once

#include "ops/diff_rigs/comparison.hpp"

namespace rigcheck::diffing {

/// Reports the nodes that were lost, added, renamed or given another parent, and what changed in the rest pose.
void compare_nodes(const Comparison& both, Changes& changes);

}  // namespace rigcheck::diffing
