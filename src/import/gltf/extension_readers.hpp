#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "import/gltf/load_rig.hpp"
#include "import/gltf/model_value.hpp"

namespace rigcheck {

enum class ExtensionOwner : std::uint8_t { node, root };

/// A reader is given one extension object, and the rig to add it to. The rig has its nodes and skins already.
struct ExtensionObject {
  std::string_view name;
  ModelValue value;
  NodeIndex node = 0;  ///< This node owns the object, if the extension is one for nodes.
  std::string pointer;
  const LoadInput& input;
  Rig& rig;
};

struct ExtensionReader {
  std::string_view name;
  ExtensionOwner owner_kind;
  void (*read)(const ExtensionObject&);
};

/// Lists a reader for every extension that has a meaning for the rig.
[[nodiscard]] std::span<const ExtensionReader> extension_readers();

}  // namespace rigcheck
