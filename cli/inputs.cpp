#include "cli/inputs.hpp"

#include <algorithm>
#include <unordered_set>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "gltf/file_kind.hpp"
#include "json/files/side_file.hpp"

namespace rigcheck::cli {
namespace {

namespace fs = std::filesystem;

void search_folder(const fs::path& top, Inputs& inputs) {
  const auto first = static_cast<std::ptrdiff_t>(inputs.files.size());
  for (std::vector<fs::path> folders{top}; !folders.empty();) {
    const fs::path folder = std::move(folders.back());
    folders.pop_back();
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
      std::error_code ignored;
      if (entry->is_directory(ignored)) {
        if (!entry->is_symlink(ignored)) folders.push_back(entry->path());
      } else if (container_for_suffix(entry->path()) && !entry->is_other(ignored)) {
        // Reading a pipe or a device could block for ever. A broken link is kept, so that it is reported.
        inputs.files.push_back(entry->path().string());
      }
    }
    if (error)
      inputs.faults.emplace_back(folder.string(),
                                 fmt::format("cannot search {}: {}", quote(folder.string()), error.message()));
  }
  std::sort(inputs.files.begin() + first, inputs.files.end());
}

}  // namespace

Inputs find_inputs(const std::vector<std::string>& paths) {
  Inputs inputs;
  for (const std::string& path : paths) {
    std::error_code error;
    if (path != "-" && fs::is_directory(path, error)) {
      search_folder(path, inputs);
    } else {
      inputs.files.push_back(path);
    }
  }
  std::unordered_set<std::string> seen;
  std::erase_if(inputs.files, [&](const std::string& file) {
    // "a/../b" is not "b" when "a" is a link.
    const bool climbs = file.find("..") != std::string::npos;
    return !seen.insert(climbs ? file : fs::path(file).lexically_normal().string()).second;
  });
  std::ranges::sort(inputs.faults);
  return inputs;
}

std::vector<std::string> read_path_list(const std::string& path) {
  const std::string text = read_text_file(path);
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

std::optional<fs::path> read_root(const std::optional<std::string>& flag) {
  std::error_code error;
  if (flag && !fs::is_directory(*flag, error))
    throw UsageError(fmt::format("--root takes a folder, and {} is none", quote(*flag)));
  return flag;
}

FileBytes read_input(const std::string& path) {
  return path == "-" ? FileBytes::read_standard_input() : FileBytes::read(path);
}

}  // namespace rigcheck::cli
