#pragma once

#include <string>
#include <string_view>

#include "import/gltf/load_rig.hpp"

namespace rigcheck {

/// Starts the name of each member that is added for tinygltf. No UTF-8 text holds this byte, so no name in an asset can
/// be taken for one.
inline constexpr char kMarkLead = '\xFF';
/// An object that failed its schema gets a member of this name, and any other faulty value becomes such an object.
inline constexpr std::string_view kFaultyMark = "\xFF-faulty";
/// Every other object gets this one, since tinygltf drops an object that is empty.
inline constexpr std::string_view kSoundMark = "\xFF-sound";
/// Is a member of each object that stands for another kind of value.
inline constexpr std::string_view kNotAnObjectMark = "\xFF-other";

/// The JSON that tinygltf is given: nodes, skins, rig extensions and, if asked, the channels that move nodes, each with
/// its original index as `extras`. It holds no buffer, image or `extras` of the asset, and no value that tinygltf would
/// drop or misread; every other index is kept.
[[nodiscard]] std::string model_source(const LoadInput& input, bool with_clips);

/// Undoes the escape that takes a zero byte through tinygltf's C strings.
[[nodiscard]] std::string from_model_text(std::string text);

}  // namespace rigcheck
