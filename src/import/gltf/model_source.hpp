#pragma once

#include <string>
#include <string_view>

#include "import/gltf/load_rig.hpp"

namespace tinygltf {
class Model;
}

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

// tinygltf is never given the asset itself, but a copy of some of its checked parts. The copy holds no buffer, image or
// `extras`, and no value that tinygltf would drop or misread. Every index stays as it is.

/// The nodes, the skins and the rig extensions, as tinygltf loads them.
[[nodiscard]] tinygltf::Model rig_model(const LoadInput& input);
/// The animations, with only the channels that move nodes. Each channel has its original index as its `extras`.
[[nodiscard]] tinygltf::Model clip_model(const LoadInput& input);

/// Undoes the escape that takes a zero byte through tinygltf's C strings.
[[nodiscard]] std::string from_model_text(std::string text);

}  // namespace rigcheck
