#include "report/findings/repository_paths.hpp"

#include "policy/paths.hpp"

namespace rigcheck {
namespace {

namespace fs = std::filesystem;

/// Empty if there is none. In a worktree or a submodule, `.git` is a file.
fs::path repository_around(fs::path folder) {
  std::error_code error;
  while (!fs::exists(folder / ".git", error)) {
    if (!folder.has_relative_path()) return {};
    folder = folder.parent_path();
  }
  return folder;
}

}  // namespace

RepositoryPaths::RepositoryPaths(const fs::path& workspace) {
  std::error_code error;
  tops_ = {fs::canonical(workspace, error), repository_around(fs::current_path(error))};
}

std::string RepositoryPaths::of(std::string_view file) const {
  if (file == "-") return "-";
  const fs::path located = located_path(file);
  const auto from = [&](const fs::path& top) -> std::string {
    // A folder of the repository may be a link to somewhere outside it.
    for (const fs::path& path : {located, fs::absolute(file.empty() ? "." : file).lexically_normal()}) {
      const fs::path relative = path.lexically_relative(top);
      if (!relative.empty() && *relative.begin() != "..") return relative.generic_string();
    }
    return "";
  };
  for (const fs::path& top : tops_) {
    if (std::string name = from(top); !name.empty()) return name;
  }
  for (const fs::path& top : {repository_around(located.parent_path()), fs::current_path()}) {
    if (std::string name = from(top); !name.empty()) return name;
  }
  return fs::path(file).lexically_normal().generic_string();
}

}  // namespace rigcheck
