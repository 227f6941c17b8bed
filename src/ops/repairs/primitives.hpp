#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ops/repairs/repair_input.hpp"
#include "rig/mesh.hpp"

namespace rigcheck {

/// Cuts a pointer into a primitive, such as "/meshes/0/primitives/1/attributes/NORMAL", down to the primitive.
[[nodiscard]] std::string primitive_pointer(std::string_view pointer);

/// Gives the primitive that a pointer leads into, or null if its positions or indices cannot be read.
[[nodiscard]] const Primitive* primitive_at(RepairInput& input, std::string_view pointer);

[[nodiscard]] std::vector<Triangle> triangles_within_budget(RepairInput& input, const Primitive& primitive);

}  // namespace rigcheck
