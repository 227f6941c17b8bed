// tinygltf is never given the asset itself, but a copy of some of its checked parts. The copy holds no buffer, image or
// `extras`, and no value that tinygltf would drop or misread. Every index stays as it is.
#pragma once

#include <string>
#include <string_view>

#include "import/gltf/load_rig.hpp"

namespace tinygltf {
class Model;
}

namespace rigcheck {

/// This byte starts the name of each member that is added for tinygltf. No UTF-8 text holds it, so no name in an asset
/// can be taken for such a member.
inline constexpr char kMarkLead = '\xFF';
/// An object that failed its schema gets a member of this name, and any other faulty value becomes such an object.
inline constexpr std::string_view kFaultyMark = "\xFF-faulty";
/// An object that passed its schema gets a member of this name, since tinygltf drops an object that is empty.
inline constexpr std::string_view kSoundMark = "\xFF-sound";
/// An object that stands for another kind of value gets a member of this name too.
inline constexpr std::string_view kNotAnObjectMark = "\xFF-other";

// A Model takes many times the memory of its JSON, so long lists are loaded a stretch at a time.

/// Loads the nodes from `first` up to `end`, with their rig extensions. Their children are left to the NodeTree.
[[nodiscard]] tinygltf::Model node_model(const LoadInput& input, std::size_t first, std::size_t end);
/// Loads the skins, and the rig extensions of the root object.
[[nodiscard]] tinygltf::Model root_model(const LoadInput& input);
/// Loads the animations from `first` up to `end`, with only the channels that move nodes. A channel whose index that
/// changes has its original one as its `extras`. The clips of a library mostly have the same channels, so an animation
/// that repeats those of the one before has none, and has `true` as its `extras`.
[[nodiscard]] tinygltf::Model clip_model(const LoadInput& input, std::size_t first, std::size_t end);

/// Undoes the escape that takes a zero byte through tinygltf's C strings.
[[nodiscard]] std::string from_model_text(std::string text);

}  // namespace rigcheck
