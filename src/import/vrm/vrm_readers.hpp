#pragma once

#include "import/gltf/extension_readers.hpp"

// A fault in these leaves no gap: a pose is defined without them, and what needs a humanoid judges it then.
namespace rigcheck {

void read_vrm1(const ExtensionObject& object);
void read_vrm0(const ExtensionObject& object);
void read_vrm_animation(const ExtensionObject& object);
void read_springs(const ExtensionObject& object);

}  // namespace rigcheck
