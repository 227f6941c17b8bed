#pragma once

#include "gltf/document.hpp"

namespace rigcheck {

/// The meshopt extension object of a buffer or a view, under either of its names.
[[nodiscard]] JsonRef meshopt_extension(JsonRef owner);

/// Gives each meshopt-compressed view its decoded bytes, and reports what keeps it from having them.
void decode_meshopt_views(Document& document, Findings& findings);

/// Likewise for the accessors of each Draco-compressed primitive, unless they have uncompressed data too.
void decode_draco_primitives(Document& document, const Sandbox* sandbox, Findings& findings);

}  // namespace rigcheck
