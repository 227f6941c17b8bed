#pragma once

#include "analysis/analysis.hpp"
#include "ops/repairs/mending.hpp"

namespace rigcheck {

/// Says how far a repair has moved anything, by comparing the whole rig before and after it, as `diff` does. This is
/// for a repair that can touch any part of an asset, and so has no measure of its own.
[[nodiscard]] Effect compared_effect(const Analysis& before, const Analysis& after);

}  // namespace rigcheck
