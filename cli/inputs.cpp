#include "cli/inputs.hpp"

#include <algorithm>
#include <unordered_set>

#include <fmt/format.h>

#include "base/io/text_file.hpp"
#include "base/text/text.hpp"
#include "cli/messages/wording.hpp"
#include "gltf/file_kind.hpp"
#include "platform/files.hpp"
#include "platform/process.hpp"

namespace rigcheck::cli {
namespace {

void search_folder(const Path& top, Inputs& inputs) {
  const auto first = static_cast<std::ptrdiff_t>(inputs.files.size());
  for (std::vector<Path> folders{top}; !folders.empty();) {
    const Path folder = std::move(folders.back());
    folders.pop_back();
    const platform::FolderListing listing = platform::list_folder(folder);
    for (const auto& [path, kind, is_link] : listing.entries) {
      if (kind == FileKind::folder) {
        if (!is_link) folders.push_back(path);
      } else if (container_for_suffix(path) && kind != FileKind::other) {
        // Reading a pipe or a device could block for ever. A broken link is kept, so that it is reported.
        inputs.files.push_back(path.string());
      }
    }
    if (!listing.fault.empty())
      inputs.faults.emplace_back(folder.string(),
                                 fmt::format("cannot search {}: {}", quote(folder.string()), listing.fault));
  }
  std::sort(inputs.files.begin() + first, inputs.files.end());
}

}  // namespace

const FileReader& files() {
  return platform::system_files();
}

Host system_host(std::size_t threads) {
  return {files(), platform::system_sandbox(), threads, "--root"};
}

Inputs find_inputs(const std::vector<std::string>& paths) {
  Inputs inputs;
  for (const std::string& path : paths) {
    if (path != kStandardStream && files().kind_of(path) == FileKind::folder) {
      search_folder(path, inputs);
    } else {
      inputs.files.push_back(path);
    }
  }
  std::unordered_set<std::string> seen;
  std::erase_if(inputs.files, [&](const std::string& file) {
    // "a/../b" is not "b" when "a" is a link.
    const bool climbs = file.find("..") != std::string::npos;
    return !seen.insert(climbs ? file : Path(file).lexically_normal().string()).second;
  });
  std::ranges::sort(inputs.faults);
  return inputs;
}

std::vector<std::string> read_path_list(const std::string& path) {
  const std::string text = read_text_file(files(), path);
  const bool has_lines = text.find('\0') == std::string::npos;
  const std::string ends = has_lines ? "\r\n" : std::string(1, '\0');
  std::vector<std::string> paths;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(ends, start), text.size());
    std::string entry = text.substr(start, end - start);
    // Editors and cmd.exe's echo leave blanks at the ends of lines.
    if (has_lines) entry.erase(entry.find_last_not_of(" \t") + 1);
    if (!entry.empty()) paths.push_back(std::move(entry));
    start = end + 1;
  }
  return paths;
}

std::optional<Path> read_root(const std::optional<std::string>& flag) {
  if (flag && files().kind_of(*flag) != FileKind::folder)
    throw FlagError(fmt::format("--root takes a folder, and {} is none", quote(*flag)));
  return flag;
}

}  // namespace rigcheck::cli
