#pragma once

#include <Eigen/Core>

#include "json/files/side_file.hpp"
#include "rig/humanoid.hpp"

// The values that pose, bone-map and tracker files share. Each fault throws UsageError, with its place.
namespace rigcheck {

/// `what` names it in a message.
[[nodiscard]] Eigen::Vector3d read_vector(const SideFile& file, JsonRef list, const std::string& pointer,
                                          std::string_view what);
/// x, y, z and w, as written: not zero, but of any length.
[[nodiscard]] Eigen::Vector4d read_quaternion(const SideFile& file, JsonRef list, const std::string& pointer);
/// One that a float can hold.
[[nodiscard]] double read_number(const SideFile& file, JsonRef value, const std::string& pointer);
[[nodiscard]] Bone read_bone(const SideFile& file, std::string_view name, const std::string& pointer);

}  // namespace rigcheck
