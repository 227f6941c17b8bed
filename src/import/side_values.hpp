// import/ turns what people and exporters write into the plain data of rig/. An asset is loaded as far as it is sound
// (see gltf/load_rig.hpp). A side file, which is a pose, a bone map or a tracker recording, has to be right: its first
// fault throws UsageError, with the place in the file. This header reads the values that side files share.
#pragma once

#include <Eigen/Core>

#include "json/files/side_file.hpp"
#include "rig/humanoid.hpp"

namespace rigcheck {

/// Reads three numbers. `what` names the vector in an error message.
[[nodiscard]] Eigen::Vector3d read_vector(const SideFile& file, JsonRef list, const std::string& pointer,
                                          std::string_view what);
/// Reads x, y, z and w as they are written. The quaternion may have any length but zero.
[[nodiscard]] Eigen::Vector4d read_quaternion(const SideFile& file, JsonRef list, const std::string& pointer);
/// Reads a number that a float can hold.
[[nodiscard]] double read_number(const SideFile& file, JsonRef value, const std::string& pointer);
[[nodiscard]] Bone read_bone(const SideFile& file, std::string_view name, const std::string& pointer);

}  // namespace rigcheck
