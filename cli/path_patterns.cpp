#include "cli/path_patterns.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/inputs.hpp"
#include "platform/files.hpp"
#include "policy/wildcards.hpp"

namespace rigcheck::cli {
namespace {

bool has_wildcard(std::string_view text) {
  return text.find_first_of("*?") != std::string_view::npos;
}

std::string comparable(std::string_view name) {
  return with_accents_joined(path_style() == PathStyle::windows ? lower_case(name) : std::string(name));
}

/// As in a shell, a name that starts with a dot fits only a pattern that does.
std::vector<platform::FolderListing::Entry> entries_fitting(const Path& folder, std::string_view pattern) {
  const Path listed = folder.empty() ? "." : folder;
  if (files().kind_of(listed) != FileKind::folder) return {};
  auto [entries, fault] = platform::list_folder(listed);
  if (!fault.empty()) refuse_unreadable(fmt::format("the folder {}", quote(listed.string())), fault);
  const std::string wanted = comparable(pattern);
  std::erase_if(entries, [&](auto& entry) {
    const std::string name = entry.path.filename().string();
    entry.path = folder.with_names(name);
    return (name.starts_with('.') && !pattern.starts_with('.')) || !matches_name_without_sets(wanted, comparable(name));
  });
  return entries;
}

void add_with_folders_below(const Path& top, std::set<Path>& found) {
  for (std::vector<Path> folders{top}; !folders.empty();) {
    const auto [folder, is_new] = found.insert(std::move(folders.back()));
    folders.pop_back();
    if (!is_new) continue;
    for (auto& [path, kind, is_link] : entries_fitting(*folder, "*")) {
      if (kind == FileKind::folder && !is_link) folders.push_back(std::move(path));
    }
  }
}

std::set<Path> paths_fitting(const Path& pattern) {
  std::set<Path> found{pattern.root_path()};
  for (const std::string_view name : pattern.names()) {
    for (const Path& folder : std::exchange(found, {})) {
      if (name == "**") {
        add_with_folders_below(folder, found);
      } else if (has_wildcard(name)) {
        for (auto& entry : entries_fitting(folder, name)) found.insert(std::move(entry.path));
      } else if (files().kind_of(folder.with_names(name)) != FileKind::missing) {
        found.insert(folder.with_names(name));
      }
    }
  }
  return found;
}

}  // namespace

std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& paths) {
  std::vector<std::string> expanded;
  for (const std::string& path : paths) {
    const bool is_pattern = has_wildcard(path) && files().kind_of(path) == FileKind::missing;
    const std::set<Path> found = is_pattern ? paths_fitting(path) : std::set<Path>();
    if (found.empty()) expanded.push_back(path);
    for (const Path& each : found) expanded.push_back(each.empty() ? "." : each.string());
  }
  return expanded;
}

}  // namespace rigcheck::cli
