#include "report/findings/repository_paths.hpp"

namespace rigcheck {
namespace {

/// Gives an empty path if no repository holds `folder`. In a worktree or a submodule, `.git` is a file.
Path repository_around(const FileReader& files, Path folder) {
  const auto is_top = [&] {
    const FileKind kind = files.kind_of(folder / ".git");
    return kind == FileKind::file || kind == FileKind::folder;
  };
  while (!is_top()) {
    if (!folder.has_relative_path()) return {};
    folder = folder.parent_path();
  }
  return folder;
}

}  // namespace

RepositoryPaths::RepositoryPaths(const FileReader& files, const Path& workspace) : files_(files) {
  if (files.kind_of(workspace) == FileKind::folder) tops_.push_back(files.resolved(workspace).value_or(Path()));
  if (const auto here = files.resolved(".")) tops_.push_back(repository_around(files, *here));
}

std::string RepositoryPaths::of(std::string_view file) const {
  if (file == kStandardStream) return std::string(file);
  const Path located = files_.located_path(file);
  const auto from = [&](const Path& top) -> std::string {
    // A folder of the repository may be a link to somewhere outside it.
    for (const Path& path : {located, files_.absolute(file).lexically_normal()}) {
      const Path relative = path.lexically_relative(top);
      if (!relative.empty() && !relative.climbs()) return relative.string();
    }
    return "";
  };
  for (const Path& top : tops_) {
    if (std::string name = from(top); !name.empty()) return name;
  }
  for (const Path& top : {repository_around(files_, located.parent_path()), files_.working_folder()}) {
    if (std::string name = from(top); !name.empty()) return name;
  }
  return Path(file).lexically_normal().string();
}

}  // namespace rigcheck
