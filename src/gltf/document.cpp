#include "gltf/document.hpp"

#include <array>
#include <memory>
#include <set>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "base/text/encoding.hpp"
#include "findings/codes.hpp"
#include "gltf/codecs/compression.hpp"
#include "json/source_map.hpp"

namespace rigcheck {
namespace {

/// Gives the JSON as UTF-8, which glTF requires, after reporting any other encoding.
std::optional<std::string_view> decode_text(Bytes bytes, Document& document, Findings& findings) {
  const TextEncoding encoding = detect_encoding(bytes);
  if (encoding == TextEncoding::utf8) return bytes;
  findings
      .add(Code::INVALID_JSON, "",
           encoding == TextEncoding::utf8_with_mark
               ? "the JSON starts with a byte order mark, which glTF forbids"
               : fmt::format("the JSON is saved as {}, but glTF must be UTF-8", encoding_name(encoding)))
      .with_help("save the file as UTF-8 without a byte order mark (BOM)");
  auto text = to_utf8(bytes, encoding);
  if (!text) return std::nullopt;
  document.transcoded = SharedBytes(std::move(*text));
  return document.transcoded.bytes();
}

void parse_json(Bytes bytes, std::size_t threads, Document& document, Findings& findings) {
  auto text = decode_text(bytes, document, findings);
  if (!text) return;
  const std::size_t end = text->find_last_not_of('\0') + 1;
  if (document.container == Container::binary && end > 0 && end < text->size()) {
    findings.add(Code::INVALID_JSON, "", "the JSON chunk is padded with zero bytes instead of spaces")
        .with_help("export it again with a newer exporter");
    text = text->substr(0, end);
  }
  document.json_text = *text;
  constexpr auto kLongLists = std::to_array<std::string_view>({"accessors", "animations", "bufferViews", "meshes"});
  const std::span<const std::string_view> seams(kLongLists.data(), threads > 1 ? kLongLists.size() : 0);
  if (const auto& fault = document.tree.emplace(*text, seams).fault()) {
    Finding& finding = findings.add(fault->exceeds_limit ? Code::LIMIT_EXCEEDED : Code::INVALID_JSON, "", fault->cause);
    finding.help = fault->help;
    if (document.container == Container::text) {
      finding.position = find_positions(*text, std::array{fault->offset}).front();
      finding.excerpt = excerpt_at(*text, fault->offset);
    } else {
      finding.detail = fmt::format("at byte {} of the JSON chunk", fault->offset);
    }
  }
}

std::vector<Resource> load_uris(JsonRef root, std::string_view collection, ResourceLoader& loader) {
  const JsonRef list = root[collection];
  std::vector<Resource> resources(list.size());
  for (std::size_t i = 0; i < resources.size(); ++i) {
    if (const auto uri = list[i]["uri"].string())
      resources[i] = loader.load(*uri, fmt::format("/{}/{}/uri", collection, i));
  }
  return resources;
}

void load_data(Document& document, ResourceLoader& loader, const Host& host, Findings& findings) {
  const JsonRef root = document.root();
  document.buffers = load_uris(root, "buffers", loader);
  if (document.glb.bin && root["buffers"][0].is_object() && !root["buffers"][0]["uri"]) {
    document.buffers[0].storage = Resource::Storage::glb;
    document.buffers[0].bytes = document.glb.bin;
  }
  std::vector<std::optional<Bytes>> contents;
  for (std::size_t i = 0; i < document.buffers.size(); ++i) {
    const auto& bytes = document.buffers[i].bytes;
    const auto length = root["buffers"][i]["byteLength"].index();
    contents.push_back(bytes && length ? std::optional(bytes->substr(0, *length)) : std::nullopt);
  }
  document.views = read_buffer_views(root, contents, host.threads);
  decode_meshopt_views(document, findings);
  document.accessors = read_accessors(root, document.views, host.threads);
  decode_draco_primitives(document, host.sandbox, findings);

  document.images = load_uris(root, "images", loader);
  for (std::size_t i = 0; i < document.images.size(); ++i) {
    if (const auto view = root["images"][i]["bufferView"].index_below(document.views.size())) {
      document.images[i].storage = Resource::Storage::buffer_view;
      document.images[i].bytes = document.views[*view].bytes;
    }
  }
}

}  // namespace

const Accessor& Document::accessor(JsonRef index) const {
  static constexpr Accessor kNone;
  const auto found = index.index_below(accessors.size());
  return found ? accessors[*found] : kNone;
}

std::size_t Document::data_size() const {
  std::size_t size = decoded.size();
  std::set<const char*> seen;
  for (const Resource& buffer : buffers) {
    if (buffer.bytes && seen.insert(buffer.bytes->data()).second) size += buffer.bytes->size();
  }
  return size;
}

std::shared_ptr<const void> Document::data_owner() const {
  return std::make_shared<const std::tuple<SharedBytes, std::vector<Resource>, DecodedData>>(file, buffers, decoded);
}

bool Document::uses_extension(std::string_view name) const {
  for (const JsonRef entry : root()["extensionsUsed"]) {
    if (entry.string() == name) return true;
  }
  return false;
}

Document read_document(SharedBytes file, Path path, const std::optional<Path>& root, const Host& host,
                       Findings& findings, std::optional<Container> container) {
  Document document;
  document.path = std::move(path);
  document.file = std::move(file);
  const Bytes content = document.file.bytes();
  document.container = container.value_or(detect_container(content, document.path));
  if (const auto foreign = recognise_foreign(content)) {
    findings.add(Code::FILE_NOT_GLTF, "", fmt::format("this is {}, not a glTF asset", foreign->what))
        .with_help(std::string(foreign->help));
    return document;
  }
  if (document.container == Container::binary) document.glb = read_glb(content, findings);
  if (document.container == Container::text) {
    parse_json(content, host.threads, document, findings);
  } else if (const auto json = document.glb.json; json && json->data() != std::to_address(content.end())) {
    // A file that ends with the header of an empty chunk has been reported for that, and holds no JSON to call invalid.
    parse_json(*json, host.threads, document, findings);
  }
  ResourceLoader loader(document.path.parent_path(), root, host, findings);
  load_data(document, loader, host, findings);
  return document;
}

}  // namespace rigcheck
