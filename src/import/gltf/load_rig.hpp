// import/gltf/ loads a Rig from an asset. It never judges: what is sound is taken, what is not is left out and noted,
// and the rules say why. tinygltf is given only a checked copy of the parts that a rig needs, and keys and vertices are
// read straight from the Document.
#pragma once

#include <functional>

#include "gltf/document.hpp"
#include "gltf/views/node_tree.hpp"
#include "rig/rig.hpp"
#include "schema/schema_result.hpp"

namespace rigcheck {

/// The input is an asset that has been through the schema check.
struct LoadInput {
  const Document& document;
  const SchemaResult& schema;
  const NodeTree& tree;
  std::size_t threads;
  /// Says whether an accessor is known to hold only finite numbers, and no rotation of the wrong length. That spares
  /// the loader a pass over it.
  std::function<bool(std::size_t)> is_known_sound;
};

/// Loads the sound parts of an asset's rig. Some of them are read only on demand, so what `input` refers to has to
/// outlive the rig.
[[nodiscard]] Rig load_rig(const LoadInput& input);

}  // namespace rigcheck
