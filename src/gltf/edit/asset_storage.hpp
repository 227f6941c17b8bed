#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/io/path.hpp"
#include "base/notes.hpp"
#include "gltf/document.hpp"
#include "json/write/editor.hpp"

namespace rigcheck {

struct SaveOptions {
  Path path;  ///< URIs are made relative to the folder of this path.
  Container container = Container::text;
  /// Without this, a GLB embeds only files under the asset's folder or the working folder.
  bool embed_from_anywhere = false;
  /// Every buffer and image stays where it is, even one that a GLB could take in. The container has to stay the same.
  bool keeps_resources = false;
};

/// Says where some bytes lie among an asset's buffers.
struct DataPlace {
  std::size_t buffer = 0;
  std::size_t offset = 0;
};

struct SavedAsset {
  BytePieces content;
  std::vector<Note> warnings;  ///< There is one for each thing that the output cannot hold.
  bool has_new_uris = false;   ///< A link to a file was rewritten, to lead there from the output's folder.
};

/// Decides where the binary data of an edited asset goes, and lays the file out in either container with nothing lost.
class AssetStorage {
 public:
  /// `json` is a copy of the JSON of `document`. Both must outlive this object, and so must `files`.
  AssetStorage(const Document& document, JsonEditor& json, SaveOptions options, const FileReader& files);

  /// Appends binary data, and gives the index of a new buffer view of it.
  std::size_t add_view(Bytes data);
  /// Appends binary data, which starts on a multiple of 4 bytes.
  DataPlace append(Bytes data);
  /// Gives the bytes of a buffer to be changed where they lie. It gives none unless the asset's own file holds them,
  /// since a file beside the asset may serve other assets too.
  [[nodiscard]] std::span<char> own_bytes(std::size_t buffer);
  /// Moves the buffers from `first` on, which only buffer views may refer to, into the BIN chunk if there is one.
  void merge_buffers_from(std::size_t first);
  /// Leaves out what follows the first buffer in the BIN chunk.
  void drop_spare_bin_bytes() { drops_spare_bin_bytes_ = true; }
  /// Leaves out what follows the end of the GLB.
  void drop_trailing_bytes() { drops_trailing_bytes_ = true; }

  /// Ends the editing. Throws UsageError if the container cannot hold the asset.
  [[nodiscard]] SavedAsset save();

 private:
  [[nodiscard]] bool is_binary() const { return options_.container == Container::binary; }
  [[nodiscard]] bool may_embed(const Resource& resource) const;
  [[nodiscard]] bool can_extend_first_buffer() const;
  /// Gives the content of the BIN chunk if no buffer refers to it, and otherwise no bytes.
  [[nodiscard]] Bytes unused_bin_chunk() const;
  /// Says whether the buffer that takes new data is the BIN chunk.
  [[nodiscard]] bool extends_bin_chunk() const;

  void place_changed_buffers();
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
  Path source_folder_;               ///< The asset's folder is absolute, with links resolved.
  Path target_folder_;               ///< The output's folder is absolute, with links resolved.
  std::size_t extended_buffer_ = 0;  ///< This buffer takes new data. It may be one past the asset's last.
  std::size_t buffer_count_ = document_.buffers.size();  ///< So many of the asset's buffers are left.
  SharedBytes kept_;                                     ///< The extended buffer held these bytes before the edit.
  std::string appended_;                                 ///< These bytes follow `kept_`, and include any padding.
  std::map<std::size_t, std::string>
      changed_;  ///< These buffers are changed where they lie, and this is their content.
  bool drops_spare_bin_bytes_ = false;
  bool drops_trailing_bytes_ = false;
  bool has_new_uris_ = false;
  std::vector<Note> warnings_;
};

}  // namespace rigcheck
