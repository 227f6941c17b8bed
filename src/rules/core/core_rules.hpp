#pragma once

#include "gltf/document.hpp"
#include "gltf/views/node_tree.hpp"
#include "schema/registry.hpp"
#include "schema/schema_result.hpp"

namespace rigcheck {

/// An asset whose root is an object, and which has been through the schema check.
struct CoreInput {
  const Document& document;
  const SchemaRegistry& registry;
  const SchemaResult& schema;
  const NodeTree& tree;
  std::span<const std::string> required_extensions;
  std::size_t threads = 1;
};

/// False if the asset says that it is not glTF 2, so that no other rule applies to it.
[[nodiscard]] bool check_version(const Document& document, Findings& findings);

/// The rules of glTF itself and of its Khronos extensions that a schema cannot express.
void check_core(const CoreInput& input, Findings& findings);

/// Gives the findings about data in a buffer that holds only zeros their true cause and remedy.
void blame_zeroed_buffers(const Document& document, Findings& findings);

}  // namespace rigcheck
