#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/io/path.hpp"
#include "base/notes.hpp"
#include "gltf/document.hpp"
#include "json/write/editor.hpp"

namespace rigcheck {

struct SaveOptions {
  Path path;  ///< URIs are made relative to its folder.
  Container container = Container::text;
  bool embed_from_anywhere = false;  ///< Else only from the asset's folder and the working folder.
};

struct SavedAsset {
  BytePieces content;
  std::vector<Note> warnings;  ///< There is one for each thing that the output cannot hold.
};

/// Decides where the binary data of an edited asset goes, and lays the file out in either container with nothing lost.
class AssetStorage {
 public:
  /// `json` is a copy of the JSON of `document`. Both outlive this object, as does `files`.
  AssetStorage(const Document& document, JsonEditor& json, SaveOptions options, const FileReader& files);

  /// Appends binary data, and gives the index of a new buffer view of it.
  std::size_t add_view(Bytes data);

  /// Ends the editing.
  [[nodiscard]] SavedAsset save();

 private:
  [[nodiscard]] bool is_binary() const { return options_.container == Container::binary; }
  [[nodiscard]] bool may_embed(const Resource& resource) const;
  [[nodiscard]] bool can_extend_first_buffer() const;
  /// The content of a BIN chunk that no buffer refers to; else empty.
  [[nodiscard]] Bytes unused_bin_chunk() const;
  /// Whether the buffer that takes new data is the BIN chunk.
  [[nodiscard]] bool extends_bin_chunk() const;

  void place_images();
  void place_buffers();
  void place_extended_buffer();
  void link(Json& owner, const Resource& resource);
  void rebase_uri(Json& owner);
  void rebase_extension_uris();
  [[nodiscard]] BytePieces glb_pieces();

  const Document& document_;
  SaveOptions options_;
  const FileReader& files_;
  JsonEditor& json_;
  Path source_folder_;               ///< Absolute, with links resolved.
  Path target_folder_;               ///< Likewise.
  std::size_t extended_buffer_ = 0;  ///< Takes new data. It may be one past the asset's last.
  SharedBytes kept_;                 ///< What that buffer held.
  std::string appended_;             ///< What follows it, padding included.
  std::vector<Note> warnings_;
};

}  // namespace rigcheck
