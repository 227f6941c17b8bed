#include "gltf/resources.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "gltf/file_kind.hpp"
#include "gltf/uri.hpp"

namespace rigcheck {
namespace {

constexpr std::string_view kEscapeHelp = "in a URI, write # as %23 and ? as %3F, or rename the file";

/// Files made on Windows or macOS often differ from their URI in a way that those systems forgive.
std::optional<std::string> near_miss_help(const FileReader& files, std::string_view uri, Path folder,
                                          const std::optional<Path>& root) {
  if (uri.find('\\') != std::string_view::npos) return R"(write the path with / and not \)";
  if (uri.find_first_of("#?") != std::string_view::npos) return std::string(kEscapeHelp);
  constexpr std::size_t kMostEntries = 2000;
  constexpr std::size_t kMostNames = 16;
  const Path path = Path().with_names(uri_to_path(uri));
  const std::vector<std::string_view> names = path.names();
  if (folder.empty()) folder = ".";
  for (std::size_t i = 0; i < std::min(names.size(), kMostNames); folder = folder.with_names(names[i++])) {
    if (root && !files.is_inside(folder, *root)) continue;
    const std::vector<std::string> entries = files.names_in(folder, kMostEntries);
    const auto entry = std::ranges::find(entries, lower_case(names[i]), lower_case);
    if (entry == entries.end() || std::ranges::count(entries, names[i]) > 0) continue;
    return fmt::format("the {} is called {}: make the letter case match", i + 1 < names.size() ? "folder" : "file",
                       quote(*entry));
  }
  return std::nullopt;
}

}  // namespace

ResourceLoader::ResourceLoader(Path folder, std::optional<Path> root, const Host& host, Findings& findings)
    : folder_(std::move(folder)), root_(std::move(root)), host_(host), findings_(findings) {}

Resource ResourceLoader::load(std::string_view uri, const std::string& pointer) {
  Resource resource;
  switch (classify_uri(uri)) {
    case UriKind::relative:
      resource.storage = Resource::Storage::external;
      if (uri.find_first_of("#?") != std::string_view::npos) {
        findings_
            .add(Code::NON_RELATIVE_URI, pointer,
                 fmt::format("{} is not a plain path: it has a query or a fragment", quote(uri)))
            .with_help(std::string(kEscapeHelp));
      }
      if (!take_fetched(uri, pointer, resource)) read_file(uri, pointer, resource);
      break;
    case UriKind::absolute:
      resource.storage = Resource::Storage::external;
      if (take_fetched(uri, pointer, resource)) {
        findings_.add(Code::NON_RELATIVE_URI, pointer, fmt::format("{} is an absolute or remote address", quote(uri)));
        break;
      }
      findings_
          .add(Code::NON_RELATIVE_URI, pointer,
               fmt::format("{} is an absolute or remote address, so it was not opened", quote(uri)))
          .with_unchecked("data at absolute or remote addresses");
      break;
    case UriKind::data:
      if (auto data = decode_data_uri(uri)) {
        resource.storage = Resource::Storage::data_uri;
        resource.media_type = std::move(data->media_type);
        resource.owner = SharedBytes(std::move(data->content));
        resource.bytes = resource.owner.bytes();
      } else {
        findings_
            .add(Code::INVALID_URI, pointer, "the embedded data is damaged: it is not a well-formed base64 data URI")
            .with_help("export the file again, and do not re-wrap or edit its long lines");
      }
      break;
    case UriKind::invalid:
      findings_.add(Code::INVALID_URI, pointer, fmt::format("{} is not a valid URI", quote(uri)));
      break;
  }
  return resource;
}

bool ResourceLoader::take_fetched(std::string_view uri, const std::string& pointer, Resource& resource) {
  try {
    auto content = host_.files.fetched(uri);
    if (!content) return false;
    resource.owner = std::move(*content);
    take_content(uri, pointer, resource);
  } catch (const UsageError& error) {
    findings_.add(Code::IO_ERROR, pointer, fmt::format("cannot read {}: {}", quote(uri), error.facts["reason"]));
  }
  return true;
}

void ResourceLoader::read_file(std::string_view uri, const std::string& pointer, Resource& resource) {
  const std::string name = uri_to_path(uri);
  resource.file = folder_.with_names(name);
  const auto report = [&](std::string_view reason) -> Finding& {
    return findings_.add(Code::IO_ERROR, pointer, fmt::format("cannot read {}: {}", quote(name), reason));
  };
  if (root_ && !host_.files.is_inside(resource.file, *root_)) {
    report("it lies outside the root folder")
        .with_help(fmt::format("move the file next to the asset, or widen {}", host_.root_setting));
    return;
  }
  try {
    if (host_.files.is_misspelt(folder_, name)) refuse_unreadable(name, "no such file or directory");
    const Path key = resource.file.lexically_normal();
    auto cached = files_.find(key);
    if (cached == files_.end()) cached = files_.emplace(key, host_.files.read_resource(resource.file)).first;
    resource.owner = cached->second;
  } catch (const UsageError& error) {
    Finding& finding = report(error.facts["reason"]);
    if (auto help = near_miss_help(host_.files, uri, folder_, root_)) finding.with_help(std::move(*help));
    return;
  }
  take_content(name, pointer, resource);
}

void ResourceLoader::take_content(std::string_view name, const std::string& pointer, Resource& resource) {
  if (is_lfs_pointer(resource.owner.bytes())) {
    findings_
        .add(Code::IO_ERROR, pointer, fmt::format("cannot read {}: it is a Git LFS pointer, not the data", quote(name)))
        .with_help("run `git lfs pull` to fetch the real file");
    return;
  }
  resource.bytes = resource.owner.bytes();
}

}  // namespace rigcheck
