#pragma once

#include <cstdint>
#include <optional>

#include "base/notes.hpp"
#include "ops/check.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// A role says whether a rig is the one that is baked, or the one that a motion comes from.
enum class Role : std::uint8_t { asset, motion };

/// Gives the facts "file" and "role", for an error or a note.
[[nodiscard]] Facts facts_of(const CheckedAsset& asset, Role role);

/// Takes the bones from the map that the rig declares, else from the user's `map`, else from what can be found, which
/// is noted. Throws AssetError if the humanoid is unusable or incomplete, and UsageError if the map file is faulty. A
/// motion may lack limbs, and a map that the rig declares needs only the hips.
[[nodiscard]] Humanoid choose_humanoid(const CheckedAsset& asset, Role role, const std::optional<Path>& map,
                                       const FileReader& files, Notes& notes);

/// Notes how many vertices were skipped for weights that make no sense, if any were.
void note_skipped_vertices(const CheckedAsset& asset, Notes& notes);

/// Throws an AssetError that names `purpose` if the humanoid lacks any of `bones`.
void require_bones(const HumanoidRest& humanoid, std::span<const Bone> bones, std::string_view purpose);
/// Requires both legs, from the hip joints to the ankles.
void require_legs(const HumanoidRest& humanoid, std::string_view purpose);

}  // namespace rigcheck
