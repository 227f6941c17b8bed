#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "bake/stages.hpp"

namespace rigcheck {

/// Reads `{"nodes": {"Hand": {"rotation": [0, 0, 0, 1]}}}`. Throws UsageError, and adds to `warnings`.
[[nodiscard]] std::vector<PoseOverride> read_pose_file(const std::filesystem::path& path, const Rig& rig,
                                                       std::vector<std::string>& warnings);

}  // namespace rigcheck
