#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/io/file_reader.hpp"
#include "policy/policy.hpp"

namespace rigcheck {

/// Names the files that a run reads besides its assets, as the caller or a configuration gives them.
struct SupportFiles {
  /// No resource of an asset is read from outside this folder.
  std::optional<Path> root;
  std::optional<Path> baseline;
  std::map<std::string, Path> schemas;  ///< Each schema file is listed under the name of its extension.
};

/// A Config holds what one rigcheck.toml says.
struct Config {
  struct Override {
    std::vector<std::string> paths;
    Settings settings;
  };

  /// The file lies in this folder, as `FileReader::located_path` spells it. Overrides match paths relative to it.
  Path folder;
  Settings settings;
  std::vector<Override> overrides;
  SupportFiles files;
};

/// Throws UsageError, with the line and the column, if the file is malformed.
[[nodiscard]] Config read_config(const FileReader& files, const Path& path);

/// Finds the rigcheck.toml in `folder`, or else the nearest above it. `folder` comes from `FileReader::located_path`.
[[nodiscard]] std::optional<Path> find_config(const FileReader& files, Path folder);

}  // namespace rigcheck
