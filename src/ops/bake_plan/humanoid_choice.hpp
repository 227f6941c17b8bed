#pragma once

#include <memory>
#include <optional>

#include "base/io/file_reader.hpp"
#include "base/notes.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Says where to find the bones of one rig.
struct HumanoidRequest {
  std::string file;            ///< Messages call the rig's file by this name.
  std::optional<Path> map;     ///< The user may give a bone map in this file.
  std::string role = "asset";  ///< The role is "motion" for the rig that a motion comes from.
};

/// Takes the bones from the map that the rig declares, else from the user's map, else from the joint names, which is
/// noted. Throws AssetError if the humanoid is unusable or incomplete, and UsageError if the map file is faulty. A map
/// that the rig declares needs only the hips.
[[nodiscard]] std::shared_ptr<const HumanoidRest> choose_humanoid(const Rig& rig, const HumanoidRequest& request,
                                                                  const FileReader& files, Notes& notes);

/// Throws an AssetError that names `purpose` if the humanoid lacks any of `bones`.
void require_bones(const HumanoidRest& humanoid, std::span<const Bone> bones, std::string_view purpose);

}  // namespace rigcheck
