#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/io/path.hpp"
#include "findings/finding.hpp"
#include "gltf/codecs/decoded_data.hpp"
#include "gltf/edit/rigcheck_extras.hpp"
#include "gltf/file_kind.hpp"
#include "gltf/glb.hpp"
#include "gltf/resources.hpp"
#include "gltf/views/layout.hpp"
#include "json/parser.hpp"

namespace rigcheck {

/// An asset exactly as it is stored, faults and all. The views in it stay valid when it is moved.
struct Document {
  Path path;  ///< URIs are relative to its folder.
  SharedBytes file;
  Container container = Container::text;
  Glb glb;                     ///< Empty for a text file.
  std::string_view json_text;  ///< UTF-8, with no byte order mark.
  SharedBytes transcoded;      ///< Owns `json_text` if the file is in another encoding.
  std::optional<JsonTree> tree;

  // Each is as long as the glTF array of that name.
  std::vector<Resource> buffers;
  std::vector<Resource> images;
  std::vector<BufferView> views;
  std::vector<Accessor> accessors;

  DecodedData decoded;  ///< Owns what was decompressed.

  /// Absent if the JSON could not be read.
  [[nodiscard]] JsonRef root() const { return tree ? tree->root() : JsonRef(); }
  /// The accessor that an index in the JSON names; one with nothing in it if there is none.
  [[nodiscard]] const Accessor& accessor(JsonRef index) const;
  /// The bytes in its buffers, and those decoded from them.
  [[nodiscard]] std::size_t data_size() const;
  /// What earlier bakes have noted in it.
  [[nodiscard]] RigcheckExtras extras() const { return RigcheckExtras(root()); }
  /// Whether `extensionsUsed` lists it.
  [[nodiscard]] bool uses_extension(std::string_view name) const;
};

/// Reads the container, the JSON and the resources, reporting what keeps any of them from being read.
/// With a `root`, no resource outside that folder is opened.
[[nodiscard]] Document read_document(SharedBytes file, Path path, const std::optional<Path>& root, const Host& host,
                                     Findings& findings);

}  // namespace rigcheck
