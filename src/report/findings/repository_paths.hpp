#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/io/file_reader.hpp"

namespace rigcheck {

/// Names files as CI services find them: from the top of the repository, wherever the tool was run.
class RepositoryPaths {
 public:
  /// `workspace` is where the service says that it has checked the repository out. It may be empty.
  RepositoryPaths(const FileReader& files, const Path& workspace);

  /// Gives the path of `file` from the first of these that holds it: the workspace, the repository of the working
  /// folder, the file's own repository, the working folder. If none does, the path stays as it was given.
  [[nodiscard]] std::string of(std::string_view file) const;

 private:
  const FileReader& files_;
  std::vector<Path> tops_;  ///< Holds the workspace and the working folder's repository, with links resolved.
};

}  // namespace rigcheck
