// gltf/ turns the bytes of a file into a Document: its container, its JSON, and the data of its buffers and images. A
// fault becomes a finding and reading goes on, so that one broken part does not hide the rest. Data is read where it
// lies, unless it has to be decoded first.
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

/// A Document is an asset exactly as it is stored, faults and all. The views in it stay valid when it is moved.
struct Document {
  Path path;  ///< URIs are relative to the folder of this path.
  SharedBytes file;
  Container container = Container::text;
  Glb glb;                     ///< A text file leaves this empty.
  std::string_view json_text;  ///< The text is UTF-8, with no byte order mark.
  SharedBytes transcoded;      ///< This owns `json_text` if the file is not plain UTF-8.
  std::optional<JsonTree> tree;

  // These lists match the glTF arrays `buffers`, `images`, `bufferViews` and `accessors`, index for index.
  std::vector<Resource> buffers;
  std::vector<Resource> images;
  std::vector<BufferView> views;
  std::vector<Accessor> accessors;

  DecodedData decoded;  ///< This owns the data that was decompressed.

  /// Gives the root of the JSON, which is absent if the JSON could not be read.
  [[nodiscard]] JsonRef root() const { return tree ? tree->root() : JsonRef(); }
  /// Gives the accessor that an index in the JSON names, or an empty one if it names none.
  [[nodiscard]] const Accessor& accessor(JsonRef index) const;
  /// Counts the bytes in the buffers, and those decoded from them.
  [[nodiscard]] std::size_t data_size() const;
  /// Gives an owner that keeps the data of every accessor alive, even once the document is gone.
  [[nodiscard]] std::shared_ptr<const void> data_owner() const;
  /// Gives what earlier bakes have noted in the asset.
  [[nodiscard]] RigcheckExtras extras() const { return RigcheckExtras(root()); }
  /// Says whether `extensionsUsed` lists the extension.
  [[nodiscard]] bool uses_extension(std::string_view name) const;
};

/// Reads the container, the JSON and the resources, reporting what keeps any of them from being read.
/// With a `root`, no resource outside that folder is opened. Without a `container`, the content decides which it is.
[[nodiscard]] Document read_document(SharedBytes file, Path path, const std::optional<Path>& root, const Host& host,
                                     Findings& findings, std::optional<Container> container = std::nullopt);

}  // namespace rigcheck
