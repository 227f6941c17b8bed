#include "gltf/resources.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "findings/codes.hpp"
#include "gltf/file_kind.hpp"
#include "gltf/uri.hpp"

namespace rigcheck {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kEscapeHelp = "in a URI, write # as %23 and ? as %3F, or rename the file";

/// Files made on Windows or macOS often differ from their URI in a way that those systems forgive.
std::optional<std::string> near_miss_help(std::string_view uri, const fs::path& file) {
  if (uri.find('\\') != std::string_view::npos) return R"(write the path with / and not \)";
  if (uri.find_first_of("#?") != std::string_view::npos) return std::string(kEscapeHelp);
  constexpr int kMostEntries = 2000;
  const std::string wanted = lower_case(file.filename().string());
  std::error_code error;
  fs::directory_iterator entry(file.has_parent_path() ? file.parent_path() : ".", error);
  for (int seen = 0; !error && entry != fs::directory_iterator() && seen < kMostEntries;
       entry.increment(error), ++seen) {
    const fs::path name = entry->path().filename();
    if (name != file.filename() && lower_case(name.string()) == wanted) {
      return fmt::format("the file is called {}: make the letter case match", quote(name.string()));
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_inside(const fs::path& path, const fs::path& folder) {
  std::error_code error;
  const auto resolved = [&](const fs::path& given) {
    return error ? fs::path() : fs::weakly_canonical(fs::absolute(given.empty() ? "." : given, error), error);
  };
  const fs::path outer = resolved(folder);
  const fs::path relative = resolved(path).lexically_relative(outer);
  return !error && !relative.empty() && *relative.begin() != "..";
}

ResourceLoader::ResourceLoader(fs::path folder, std::optional<fs::path> root, Findings& findings)
    : folder_(std::move(folder)), root_(std::move(root)), findings_(findings) {}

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
      read_file(uri, pointer, resource);
      break;
    case UriKind::absolute:
      resource.storage = Resource::Storage::external;
      findings_
          .add(Code::NON_RELATIVE_URI, pointer,
               fmt::format("{} is an absolute or remote address, so it was not opened", quote(uri)))
          .with_unchecked("data at absolute or remote addresses");
      break;
    case UriKind::data:
      if (auto data = decode_data_uri(uri)) {
        resource.storage = Resource::Storage::data_uri;
        resource.media_type = std::move(data->media_type);
        resource.owner = FileBytes(std::move(data->content));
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

void ResourceLoader::read_file(std::string_view uri, const std::string& pointer, Resource& resource) {
  const std::string name = uri_to_path(uri);
  resource.file = folder_ / name;
  const auto report = [&](std::string_view reason) -> Finding& {
    return findings_.add(Code::IO_ERROR, pointer, fmt::format("cannot read {}: {}", quote(name), reason));
  };
  if (root_ && !is_inside(resource.file, *root_)) {
    report("it lies outside the root folder").with_help("move the file next to the asset, or widen --root");
    return;
  }
  try {
    const fs::path key = resource.file.lexically_normal();
    auto cached = files_.find(key);
    if (cached == files_.end()) cached = files_.emplace(key, FileBytes::read_regular(resource.file)).first;
    resource.owner = cached->second;
  } catch (const UsageError& reason) {
    Finding& finding = report(reason.what());
    const bool may_list = !root_ || is_inside(resource.file.parent_path(), *root_);
    if (auto help = may_list ? near_miss_help(uri, resource.file) : std::nullopt) finding.with_help(std::move(*help));
    return;
  }
  if (is_lfs_pointer(resource.owner.bytes())) {
    report("it is a Git LFS pointer, not the data").with_help("run `git lfs pull` to fetch the real file");
    return;
  }
  resource.bytes = resource.owner.bytes();
}

}  // namespace rigcheck
