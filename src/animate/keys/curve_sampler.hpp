#pragma once

#include <span>
#include <vector>

#include "animate/keys/curve.hpp"
#include "animate/pipeline.hpp"

namespace rigcheck {

/// One property of a solved frame. Throws AssetError if a key cannot hold it.
[[nodiscard]] Sample sample_of(const Rig& rig, const Frame& frame, NodeProperty target);

/// Gives each curve samples at `seeds`, which are sorted, and between them until lines from one to the next are well
/// within its budget or join neighbouring floats. Returns the ends of the spans that no curve needed to split.
/// Throws AssetError past the limits on samples.
std::vector<float> sample_curves(const Rig& rig, Player& player, std::span<const float> seeds,
                                 std::vector<Curve>& curves);

}  // namespace rigcheck
