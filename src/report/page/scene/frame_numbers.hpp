#pragma once

#include <span>
#include <vector>

#include "animate/pipeline.hpp"

namespace rigcheck {

/// Lays out all that is drawn of a frame as floats. Every frame of a rig has as many, in this order:
/// - each node's local translation, rotation and scale, and then those of a chair's nodes;
/// - a figure of up to 10 points for each seat, and one for the seat that the character sits in;
/// - a figure of 4 points for each virtual transform, and one of up to 1 point for the target that is looked at.
///
/// A figure is its number of points, and then room for the most that it can have. The points are in world space.
[[nodiscard]] std::vector<float> frame_numbers(const Frame& frame, std::span<const Transform> chair);

}  // namespace rigcheck
