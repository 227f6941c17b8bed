#pragma once

#include <string>
#include <string_view>

#include "load/load_rig.hpp"

namespace rigcheck {

/// An object that failed its schema gets a member of this name, and any other faulty value becomes such an object.
inline constexpr std::string_view kFaultyMark = "$faulty";
/// Is a member of each object that stands for another kind of value.
inline constexpr std::string_view kNotAnObjectMark = "$other";

/// The JSON that tinygltf is given: nodes, skins, rig extensions and, if asked, the channels that move nodes, each with
/// its original index as `extras`. It holds no buffer, image or `extras` of the asset, and no value that tinygltf would
/// drop or misread; every other index is kept.
[[nodiscard]] std::string model_source(const LoadInput& input, bool with_clips);

/// Undoes the escape that takes a zero byte through tinygltf's C strings.
[[nodiscard]] std::string from_model_text(std::string text);

}  // namespace rigcheck
