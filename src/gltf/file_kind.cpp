#include "gltf/file_kind.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "base/text/encoding.hpp"
#include "base/text/text.hpp"
#include "gltf/glb.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kLfsPointerStart = "version https://git-lfs";
constexpr std::string_view kExportAsGltf = "open it in the authoring tool and export it as glTF 2.0";
constexpr std::string_view kUnpack = "unpack it, and check the asset that is inside";
constexpr std::string_view kDownloadAgain = "the download saved a web page instead of the asset: fetch the raw file";
constexpr std::string_view kChooseAsset = "give the .gltf, .glb or .vrm file that uses it instead";

struct Signature {
  std::string_view start;  ///< A file's first characters are put in lower case before they are compared with this.
  ForeignFile file;
};

constexpr auto kSignatures = std::to_array<Signature>({
    {kLfsPointerStart,
     {"a Git LFS pointer", "run `git lfs pull` to fetch the real file; in CI, turn on LFS in the checkout step"}},
    {"kaydara fbx binary", {"an FBX file", kExportAsGltf}},
    {"; fbx", {"an FBX file", kExportAsGltf}},
    {"blender", {"a Blender file", kExportAsGltf}},
    {"pxr-usdc", {"a USD file", kExportAsGltf}},
    {"#usda", {"a USD file", kExportAsGltf}},
    {"pmx ", {"a PMX model", kExportAsGltf}},
    {"pk\x03\x04", {"a ZIP archive", kUnpack}},
    {"pk\x05\x06", {"a ZIP archive", kUnpack}},
    {"\x1F\x8B", {"a gzip archive", kUnpack}},
    {"7z\xBC\xAF", {"a 7-Zip archive", kUnpack}},
    {"rar!", {"a RAR archive", kUnpack}},
    {"<!doctype html", {"an HTML page", kDownloadAgain}},
    {"<html", {"an HTML page", kDownloadAgain}},
    {"<head", {"an HTML page", kDownloadAgain}},
    {"<?xml", {"an XML file, such as COLLADA", kExportAsGltf}},
    {"\x89png", {"a PNG image", kChooseAsset}},
    {"\xFF\xD8\xFF", {"a JPEG image", kChooseAsset}},
});

/// Gives the first characters as UTF-8, after any byte order mark and white space.
std::string opening_text(Bytes content) {
  constexpr std::size_t kEnough = 1024;
  const Bytes start = content.substr(0, kEnough);
  std::string text = to_utf8(start, detect_encoding(start)).value_or(std::string(start));
  return text.erase(0, text.find_first_not_of(" \t\r\n"));
}

}  // namespace

std::optional<ForeignFile> recognise_foreign(Bytes content) {
  if (content.starts_with(kGlbMagic) || content.starts_with('{')) return std::nullopt;
  const std::string start = lower_case(opening_text(content));
  for (const Signature& signature : kSignatures) {
    if (start.starts_with(signature.start)) return signature.file;
  }
  return std::nullopt;
}

bool is_lfs_pointer(Bytes content) {
  return content.starts_with(kLfsPointerStart);
}

bool has_bvh_suffix(const Path& path) {
  return lower_case(path.extension().string()) == ".bvh";
}

bool is_bvh(Bytes content, const Path& path) {
  if (content.starts_with(kGlbMagic) || content.starts_with('{')) return false;
  // A copy of UTF-16 that was cut short may end in half a character.
  const bool is_cut = encoding_name(detect_encoding(content)) == "UTF-16" && content.size() % 2 == 1;
  const std::string opening = lower_case(opening_text(content.substr(0, content.size() - (is_cut ? 1 : 0))));
  std::string_view start = opening;
  // Some exporters sign the file in a comment.
  while (start.starts_with('#') || start.starts_with("//"))
    start.remove_prefix(std::min(start.find_first_not_of(" \t\r\n", start.find_first_of("\r\n")), start.size()));
  if (start.starts_with("hierarchy")) return true;
  return has_bvh_suffix(path) && !opening.starts_with('{') && !recognise_foreign(content);
}

std::optional<Container> container_for_suffix(const Path& path) {
  const std::string suffix = lower_case(path.extension().string());
  if (suffix == ".gltf") return Container::text;
  if (suffix == ".glb" || suffix == ".vrm" || suffix == ".vrma") return Container::binary;
  return std::nullopt;
}

Container detect_container(Bytes content, const Path& path) {
  if (content.starts_with(kGlbMagic)) return Container::binary;
  if (opening_text(content).starts_with('{')) return Container::text;
  return container_for_suffix(path).value_or(Container::text);
}

}  // namespace rigcheck
