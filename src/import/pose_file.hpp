#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "animate/stages/stages.hpp"
#include "base/notes.hpp"

namespace rigcheck {

/// Reads `{"nodes": {"Hand": {"rotation": [0, 0, 0, 1]}}}`. Throws UsageError, and adds to `warnings`.
[[nodiscard]] std::vector<PoseOverride> read_pose_file(const std::filesystem::path& path, const Rig& rig,
                                                       std::vector<Note>& warnings);

/// Those of `properties` that are posed, each in words.
[[nodiscard]] std::vector<std::string> posed_among(std::span<const PoseOverride> overrides,
                                                   std::span<const NodeProperty> properties, const Rig& rig);

}  // namespace rigcheck
