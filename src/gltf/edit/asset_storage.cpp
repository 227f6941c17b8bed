#include "gltf/edit/asset_storage.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "gltf/image_header.hpp"
#include "gltf/uri.hpp"
#include "json/write/writer.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kBufferMediaType = "application/octet-stream";

std::size_t padding_after(std::size_t size) {
  return (4 - size % 4) % 4;
}

Path folder_of(const FileReader& files, const Path& file) {
  const Path folder = files.absolute(file).parent_path();
  return files.resolved(folder).value_or(folder);
}

/// Gives a BIN chunk without the padding, of up to three bytes, that aligns it.
Bytes without_padding(Bytes chunk, JsonRef buffer) {
  const std::size_t length = buffer["byteLength"].index().value_or(chunk.size());
  return chunk.size() <= length + 3 ? chunk.substr(0, length) : chunk;
}

std::string little_endian(std::size_t value) {
  std::string bytes;
  for (const unsigned shift : {0U, 8U, 16U, 24U}) bytes += static_cast<char>((value >> shift) & 0xFFU);
  return bytes;
}

/// A chunk is written in two parts, so that existing data is not copied.
struct ChunkParts {
  std::uint32_t type = 0;
  SharedBytes head;
  SharedBytes tail = {};

  [[nodiscard]] std::size_t padding() const { return padding_after(head.bytes().size() + tail.bytes().size()); }
  [[nodiscard]] std::size_t size() const { return head.bytes().size() + tail.bytes().size() + padding(); }
};

}  // namespace

AssetStorage::AssetStorage(const Document& document, JsonEditor& json, SaveOptions options, const FileReader& files)
    : document_(document),
      options_(std::move(options)),
      files_(files),
      json_(json),
      source_folder_(folder_of(files, document.path)),
      target_folder_(folder_of(files, options_.path)) {
  if (can_extend_first_buffer()) {
    const Resource& first = document.buffers[0];
    kept_ =
        (first.storage == Resource::Storage::glb ? document.file : first.owner).share(first.bytes.value_or(Bytes()));
  } else {
    extended_buffer_ = document.buffers.size();
  }
  // A GLB has one place for binary data. Bytes that lie there and belong to no buffer share it with the first buffer.
  if (extends_bin_chunk() && document.buffers.empty()) kept_ = document.file.share(unused_bin_chunk());
  if (extends_bin_chunk() && !document.buffers.empty()) appended_ = unused_bin_chunk();
}

bool AssetStorage::may_embed(const Resource& resource) const {
  if (!resource.bytes) return false;
  if (resource.storage != Resource::Storage::external) return true;
  // An asset from elsewhere must not be able to pull any file of this machine into the output.
  if (options_.keeps_resources) return false;
  return is_binary() && (options_.embed_from_anywhere || files_.is_inside(resource.file, source_folder_) ||
                         files_.is_inside(resource.file, "."));
}

bool AssetStorage::can_extend_first_buffer() const {
  if (document_.buffers.empty() || !may_embed(document_.buffers[0])) return false;
  const Resource& first = document_.buffers[0];
  const JsonRef buffer = document_.root()["buffers"][0];
  const auto length = buffer["byteLength"].index();
  // Views that reach past the end of the data would come to read the new data.
  const std::size_t size = first.bytes.value_or(Bytes()).size();
  const auto reaches_past = [&](const BufferView& view) {
    return view.buffer == 0U && view.offset.value_or(0) + view.length.value_or(0) > size;
  };
  if (!length || size < *length) return false;
  // Where the container may change, a view that is too long by itself must not keep the buffer out of the BIN chunk.
  if (options_.keeps_resources && std::ranges::any_of(document_.views, reaches_past)) return false;
  // Loaders that decode meshopt never load a fallback buffer.
  return std::ranges::none_of(buffer["extensions"].members(), [](const Json::Member& extension) {
    return JsonRef(&extension.value)["fallback"].boolean().value_or(false);
  });
}

Bytes AssetStorage::unused_bin_chunk() const {
  const bool is_used = !document_.buffers.empty() && document_.buffers[0].storage == Resource::Storage::glb;
  return is_used ? Bytes() : document_.glb.bin.value_or(Bytes());
}

bool AssetStorage::extends_bin_chunk() const {
  return is_binary() && extended_buffer_ == 0 &&
         (!options_.keeps_resources || document_.buffers.empty() ||
          document_.buffers[0].storage == Resource::Storage::glb);
}

DataPlace AssetStorage::append(Bytes data) {
  appended_.append(padding_after(kept_.bytes().size() + appended_.size()), '\0');
  const std::size_t offset = kept_.bytes().size() + appended_.size();
  appended_ += data;
  return {extended_buffer_, offset};
}

std::size_t AssetStorage::add_view(Bytes data) {
  const auto [buffer, offset] = append(data);
  return json_.append(json_.root(), "bufferViews",
                      fmt::format(R"({{"buffer":{},"byteOffset":{},"byteLength":{}}})", buffer, offset, data.size()));
}

std::span<char> AssetStorage::own_bytes(std::size_t buffer) {
  const Resource& resource = document_.buffers.at(buffer);
  const bool is_own = resource.storage == Resource::Storage::data_uri ||
                      (resource.storage == Resource::Storage::glb && extends_bin_chunk());
  if (!is_own || !resource.bytes) return {};
  return changed_.try_emplace(buffer, *resource.bytes).first->second;
}

void AssetStorage::merge_buffers_from(std::size_t first) {
  if (!extends_bin_chunk() || first == 0 || first >= buffer_count_) return;
  std::vector<std::size_t> starts;
  for (const Resource& buffer : std::span(document_.buffers).subspan(first))
    starts.push_back(append(buffer.bytes.value_or(Bytes())).offset);
  for (std::size_t i = 0; i < document_.views.size(); ++i) {
    const BufferView& view = document_.views[i];
    if (!view.buffer || *view.buffer < first) continue;
    Json& object = JsonEditor::element(json_.root(), "bufferViews", i);
    json_.set(object, "buffer", "0");
    json_.set(object, "byteOffset", std::to_string(starts.at(*view.buffer - first) + view.offset.value_or(0)));
  }
  for (Json& buffers = *JsonEditor::find(json_.root(), "buffers"); buffers.Size() > first;) buffers.PopBack();
  buffer_count_ = first;
}

void AssetStorage::place_changed_buffers() {
  for (auto& [buffer, content] : changed_) {
    if (document_.buffers[buffer].storage == Resource::Storage::data_uri) {
      json_.set_string(JsonEditor::element(json_.root(), "buffers", buffer), "uri",
                       encode_data_uri(kBufferMediaType, content));
    }
    if (buffer == extended_buffer_) kept_ = SharedBytes(std::move(content));
  }
  // New data has been placed after the spare bytes, which the buffer then takes in.
  if (drops_spare_bin_bytes_ && appended_.empty() && extends_bin_chunk())
    kept_ = kept_.share(
        kept_.bytes().substr(0, document_.root()["buffers"][0]["byteLength"].index().value_or(Bytes::npos)));
}

SavedAsset AssetStorage::save() {
  place_changed_buffers();
  place_images();
  place_buffers();
  rebase_extension_uris();
  if (is_binary()) return {glb_pieces(), warnings_, has_new_uris_};
  const Glb& glb = document_.glb;
  if (!glb.unknown.empty() || !glb.trailing.empty() || !unused_bin_chunk().empty()) {
    warnings_.emplace_back("the GLB holds data outside its buffers, which text cannot; write a .glb to keep it");
  }
  return {{{SharedBytes(write_verbatim_json(json_.root(), JsonLayout::indented))}}, warnings_, has_new_uris_};
}

void AssetStorage::place_images() {
  std::map<const char*, std::size_t> views;  // Images that share a file share its bytes.
  for (std::size_t i = 0; i < document_.images.size(); ++i) {
    const Resource& image = document_.images[i];
    Json& object = JsonEditor::element(json_.root(), "images", i);
    const Bytes content = image.bytes.value_or(Bytes());
    // An image in a buffer view has to declare its type, so one of an unknown type keeps its URI.
    const std::string_view media_type = image_media_type(content);
    if (!is_binary() || options_.keeps_resources || image.storage == Resource::Storage::buffer_view ||
        media_type.empty() || !may_embed(image)) {
      link(object, image);
      continue;
    }
    if (!views.contains(content.data())) views.emplace(content.data(), add_view(content));
    JsonEditor::remove(object, "uri");
    json_.set(object, "bufferView", std::to_string(views.at(content.data())));
    if (JsonEditor::find(object, "mimeType") == nullptr) json_.set_string(object, "mimeType", media_type);
  }
}

void AssetStorage::place_buffers() {
  std::size_t inlined = 0;
  for (std::size_t i = 0; i < buffer_count_; ++i) {
    if (i == extended_buffer_) continue;
    const Resource& buffer = document_.buffers[i];
    Json& object = JsonEditor::element(json_.root(), "buffers", i);
    const bool leaves_chunk = buffer.storage == Resource::Storage::glb && !is_binary();
    // A buffer that a GLB already links stays linked, since validators warn of a data URI in a GLB.
    const bool is_embedded_now =
        buffer.storage == Resource::Storage::external && document_.container == Container::text && may_embed(buffer);
    if (leaves_chunk || is_embedded_now) {
      json_.set_string(object, "uri", encode_data_uri(kBufferMediaType, buffer.bytes.value_or(Bytes())));
      inlined += leaves_chunk ? 0 : 1;
    } else {
      link(object, buffer);
      inlined += buffer.storage == Resource::Storage::data_uri && document_.container == Container::text ? 1 : 0;
    }
  }
  if (is_binary() && inlined > 0) {
    warnings_.push_back(
        fmt::format("a GLB has one binary chunk, so it holds {} as text, which validators warn of as "
                    "DATA_URI_GLB",
                    counted(inlined, "further buffer")));
  }
  place_extended_buffer();
}

void AssetStorage::place_extended_buffer() {
  const bool is_new = extended_buffer_ == document_.buffers.size();
  if (is_new && appended_.empty()) return;
  if (is_new) json_.append(json_.root(), "buffers", "{}");
  Json& object = JsonEditor::element(json_.root(), "buffers", extended_buffer_);
  // A file or a data URI may go on past its buffer, but a BIN chunk may not. The buffer grows, so that no byte is lost.
  const std::size_t length = document_.root()["buffers"][0]["byteLength"].index().value_or(0);
  const bool outgrows_length = extends_bin_chunk() && !is_new &&
                               document_.buffers[0].storage != Resource::Storage::glb &&
                               kept_.bytes().size() > length + padding_after(length);
  if (!appended_.empty() || outgrows_length)
    json_.set(object, "byteLength", std::to_string(kept_.bytes().size() + appended_.size()));
  if (extends_bin_chunk()) {
    JsonEditor::remove(object, "uri");
  } else if (!appended_.empty()) {
    json_.set_string(object, "uri", encode_data_uri(kBufferMediaType, std::string(kept_.bytes()) + appended_));
  } else if (document_.buffers[0].storage != Resource::Storage::data_uri) {
    json_.set_string(object, "uri",
                     encode_data_uri(kBufferMediaType, without_padding(kept_.bytes(), document_.root()["buffers"][0])));
  }
}

/// Leaves a resource where it is and keeps its URI valid. Warns if a GLB has to link a file that it cannot embed.
void AssetStorage::link(Json& owner, const Resource& resource) {
  const std::string uri = quote(JsonRef(&owner)["uri"].text());
  const bool should_embed = is_binary() && !options_.keeps_resources && resource.storage == Resource::Storage::external;
  if (should_embed && resource.bytes && !may_embed(resource)) {
    warnings_.emplace_back(NoteCode::resource_outside_folder,
                           Note("what lies outside the asset's folder and the working folder is linked: ", {uri}));
  } else if (should_embed && !resource.bytes) {
    warnings_.push_back({"", {uri}, " could not be read, so it is linked, and the GLB is not whole without it"});
  }
  rebase_uri(owner);
}

void AssetStorage::rebase_uri(Json& owner) {
  const std::string_view uri = JsonRef(&owner)["uri"].text();
  if (source_folder_ == target_folder_ || uri.empty() || uri.starts_with(kVerbatimMark) ||
      classify_uri(uri) != UriKind::relative) {
    return;
  }
  const Path file = source_folder_.with_names(uri_to_path(uri)).lexically_normal();
  const Path way = file.lexically_relative(target_folder_);
  if (way.empty()) {
    throw UsageError(ErrorCode::file_unwritable,
                     fmt::format("cannot write {}: it would have to link {}, and no URI leads to another drive; write "
                                 "it on the drive of that file",
                                 options_.path.string(), quote(file.string())));
  }
  const std::string_view query = uri.substr(std::min(uri.find_first_of("?#"), uri.size()));
  json_.set_string(owner, "uri", path_to_uri(way.string()).append(query));
  has_new_uris_ = true;
}

/// Extensions for sound, light profiles and the like link files too. A `uri` that leads to no file may mean anything,
/// so it is left alone.
void AssetStorage::rebase_extension_uris() {
  Json* extensions = JsonEditor::find(json_.root(), "extensions");
  if (extensions == nullptr || source_folder_ == target_folder_) return;
  JsonEditor::for_each_object(*extensions, [this](Json& object) {
    const std::string_view uri = JsonRef(&object)["uri"].text();
    if (classify_uri(uri) != UriKind::relative) return;
    const std::string names = uri_to_path(uri);
    if (!files_.is_misspelt(source_folder_, names) &&
        files_.kind_of(source_folder_.with_names(names)) == FileKind::file)
      rebase_uri(object);
  });
}

BytePieces AssetStorage::glb_pieces() {
  if (const JsonRef first = document_.root()["buffers"][0];
      document_.container == Container::text && first && !first["uri"]) {
    throw UsageError(ErrorCode::container_unfit,
                     fmt::format("cannot write {}: buffer 0 has no data, which a GLB cannot express; write a .gltf",
                                 options_.path.string()));
  }
  const SharedBytes& file = document_.file;
  std::vector<ChunkParts> chunks{{kGlbJsonChunk, SharedBytes(write_verbatim_json(json_.root(), JsonLayout::compact))}};
  if (extends_bin_chunk() && kept_.bytes().size() + appended_.size() > 0) {
    chunks.push_back({kGlbBinChunk, kept_, SharedBytes(std::move(appended_))});
  } else if (const auto bin = document_.glb.bin) {
    chunks.push_back({kGlbBinChunk, file.share(*bin)});
  }
  for (const GlbChunk& chunk : document_.glb.unknown) chunks.push_back({chunk.type, file.share(chunk.data)});

  std::size_t length = kGlbHeaderSize;
  for (const ChunkParts& chunk : chunks) length += kGlbChunkHeaderSize + chunk.size();
  if (length > std::numeric_limits<std::uint32_t>::max()) {
    throw UsageError(ErrorCode::container_unfit,
                     fmt::format("cannot write {}: a GLB holds at most 4 GiB; write a .gltf", options_.path.string()));
  }
  std::vector<SharedBytes> pieces;
  pieces.emplace_back(std::string(kGlbMagic) + little_endian(2) + little_endian(length));
  for (const ChunkParts& chunk : chunks) {
    pieces.emplace_back(little_endian(chunk.size()) + little_endian(chunk.type));
    pieces.insert(pieces.end(), {chunk.head, chunk.tail});
    pieces.emplace_back(std::string(chunk.padding(), chunk.type == kGlbJsonChunk ? ' ' : '\0'));
  }
  if (!drops_trailing_bytes_) pieces.push_back(file.share(document_.glb.trailing));
  return {std::move(pieces)};
}

}  // namespace rigcheck
