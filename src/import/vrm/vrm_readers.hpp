// import/vrm/ reads VRM 1.0, VRM 0.x, VRM animations and spring bones into one set of types, with VRM 1.0's names. A
// fault in these extensions leaves no PoseGap: a pose is defined without them, and code that needs a humanoid judges it
// then.
#pragma once

#include "import/gltf/extension_readers.hpp"

namespace rigcheck {

void read_vrm1(const ExtensionObject& object);
void read_vrm0(const ExtensionObject& object);
void read_vrm_animation(const ExtensionObject& object);

}  // namespace rigcheck
