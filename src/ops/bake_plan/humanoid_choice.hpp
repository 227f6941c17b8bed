#pragma once

#include <memory>
#include <optional>

#include "base/io/file_reader.hpp"
#include "base/notes.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Where to find the bones of one rig.
struct HumanoidRequest {
  std::string file;            ///< The name to show.
  std::optional<Path> map;     ///< A bone map that the user gave.
  std::string role = "asset";  ///< It is "motion" for the rig that a motion comes from.
};

/// The map that the rig declares, else the user's, else the one that its joint names give, which is noted. Throws
/// AssetError if it is unusable or incomplete, and UsageError for a faulty map file. Only the hips need be in a map
/// that the rig declares.
[[nodiscard]] std::shared_ptr<const HumanoidRest> choose_humanoid(const Rig& rig, const HumanoidRequest& request,
                                                                  const FileReader& files, Notes& notes);

/// Throws AssetError, naming `purpose`, if it lacks any of them.
void require_bones(const HumanoidRest& humanoid, std::span<const Bone> bones, std::string_view purpose);

}  // namespace rigcheck
