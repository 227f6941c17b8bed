#pragma once

#include <optional>
#include <string_view>

#include "json/json.hpp"

namespace rigcheck {

inline constexpr std::string_view kAnimationPointer = "KHR_animation_pointer";

struct ChannelTarget {
  std::size_t node = 0;   ///< The index is not checked against the number of nodes.
  std::string_view path;  ///< The path is "translation", "rotation", "scale" or "weights".
};

/// Says whether a channel's path is one of the four that glTF itself defines.
[[nodiscard]] bool is_node_path(std::string_view path);

/// Gives the node property that a pointer such as "/nodes/3/rotation" leads to.
[[nodiscard]] std::optional<ChannelTarget> node_target(std::string_view pointer);

/// Gives the node property that an animation channel drives, directly or through KHR_animation_pointer.
[[nodiscard]] std::optional<ChannelTarget> channel_target(JsonRef channel);

[[nodiscard]] inline bool is_spline(JsonRef sampler) {
  return sampler["interpolation"].text() == "CUBICSPLINE";
}

}  // namespace rigcheck
