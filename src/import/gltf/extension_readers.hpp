#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "import/gltf/load_rig.hpp"
#include "import/gltf/model_value.hpp"

namespace rigcheck {

enum class ExtensionOwner : std::uint8_t { node, root };

/// One extension object, and the rig that it adds to. The rig's nodes and skins are there already.
struct ExtensionObject {
  std::string_view name;
  ModelValue value;
  NodeIndex node = 0;  ///< Its owner, for an extension of nodes.
  std::string pointer;
  const LoadInput& input;
  Rig& rig;
};

struct ExtensionReader {
  std::string_view name;
  ExtensionOwner owner_kind;
  void (*read)(const ExtensionObject&);
};

/// Every extension that has a meaning for the rig.
[[nodiscard]] std::span<const ExtensionReader> extension_readers();

}  // namespace rigcheck
