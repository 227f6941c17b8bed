#pragma once

#include "ops/diff_rigs/comparison.hpp"

namespace rigcheck::diffing {

/// Pairs clips by name, and else by how they move. A clip with a new name is recognised only if it moves alike.
[[nodiscard]] Pairs match_clips(const Comparison& both);

}  // namespace rigcheck::diffing
