#pragma once

#include <span>
#include <vector>

#include "animate/keys/curve.hpp"
#include "animate/pipeline.hpp"

namespace rigcheck {

/// Samples one property of a solved frame. Throws AssetError if the value is too large for a key.
[[nodiscard]] Sample sample_of(const Rig& rig, const Frame& frame, NodeProperty target);

/// Samples each curve at the sorted times in `seeds`, and between them until the line from each sample to the next is
/// well within the curve's budget or joins neighbouring floats. Returns the ends of the spans that no curve needed to
/// split. Throws AssetError if that exceeds the limits on samples.
std::vector<float> sample_curves(const Rig& rig, const Player& player, std::span<const float> seeds,
                                 const std::vector<Curve*>& curves, std::size_t threads);

}  // namespace rigcheck
