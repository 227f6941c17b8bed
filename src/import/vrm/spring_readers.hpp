// Reads the springs and colliders of VRM 1.0 and of VRM 0.x into the same types, in glTF's axes.
#pragma once

#include "import/gltf/extension_readers.hpp"

namespace rigcheck {

/// `object` is a VRMC_springBone extension.
void read_springs(const ExtensionObject& object);
/// `object` is a VRM 0.x extension.
void read_vrm0_springs(const ExtensionObject& object);

/// Reads an object of x, y and z. VRM 0.x writes these in Unity's axes, whose Z points the other way.
[[nodiscard]] Eigen::Vector3d from_unity_axes(ModelValue vector);

}  // namespace rigcheck
