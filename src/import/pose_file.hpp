#pragma once

#include <span>
#include <string>
#include <vector>

#include "base/io/file_reader.hpp"
#include "base/notes.hpp"
#include "rig/node_property.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// Reads a pose such as `{"nodes": {"Hand": {"rotation": [0, 0, 0, 1]}}}`. Throws UsageError if the file is faulty, and
/// adds lesser doubts to `warnings`.
[[nodiscard]] std::vector<PoseOverride> read_pose_file(const FileReader& files, const Path& path, const Rig& rig,
                                                       std::vector<Note>& warnings);

/// Names each of `properties` that an override sets, in words such as `rotation of node "Hand"`.
[[nodiscard]] std::vector<std::string> posed_among(std::span<const PoseOverride> overrides,
                                                   std::span<const NodeProperty> properties, const Rig& rig);

}  // namespace rigcheck
