#pragma once

#include <span>
#include <vector>

#include "rig/node_property.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// Gives `base` with each channel of `overlay` added, or put in the place of the one with the same target. The result
/// is sorted by target.
[[nodiscard]] std::vector<Channel> overlaid(std::span<const Channel> base, std::span<const Channel> overlay);

/// Gives one key, which holds the value that the property has at rest.
[[nodiscard]] Channel rest_channel(const Rig& rig, NodeProperty target);
[[nodiscard]] bool holds_rest(const Rig& rig, const Channel& channel);

/// Engines take a clip's length from its channels, and the longest may be one that has just been replaced.
void keep_duration(const Clip& clip, std::vector<Channel>& baked);

}  // namespace rigcheck
