// gltf/codecs/ decodes meshopt and Draco data while a Document is read, so that all later code sees plain buffer views
// and accessors. Compressed data may claim any size, so one limit covers all that an asset decodes to. Draco's decoder
// can be left out of a build, and its data is then reported as not checked.
#pragma once

#include "gltf/document.hpp"

namespace rigcheck {

/// Gives the meshopt extension object of a buffer or a view, under either its KHR or its EXT name.
[[nodiscard]] JsonRef meshopt_extension(JsonRef owner);

/// Gives each meshopt-compressed view its decoded bytes, and reports what keeps it from having them.
void decode_meshopt_views(Document& document, Findings& findings);

/// Gives the accessors of each Draco-compressed primitive their decoded data, unless they have uncompressed data too,
/// and reports what keeps them from having it.
void decode_draco_primitives(Document& document, const Sandbox* sandbox, Findings& findings);

}  // namespace rigcheck
