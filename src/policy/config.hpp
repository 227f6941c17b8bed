#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/io/file_reader.hpp"
#include "policy/policy.hpp"

namespace rigcheck {

/// The files that a run reads besides its assets, as the flags or a configuration name them.
struct SupportFiles {
  std::optional<Path> root;
  std::optional<Path> baseline;
  std::map<std::string, Path> schemas;  ///< By the name of the extension.
};

/// A rigcheck.toml.
struct Config {
  struct Override {
    std::vector<std::string> paths;
    Settings settings;
  };

  Path folder;  ///< Located. The patterns are relative to it.
  Settings settings;
  std::vector<Override> overrides;
  SupportFiles files;
};

/// Throws UsageError, with the line and the column.
[[nodiscard]] Config read_config(const FileReader& files, const Path& path);

/// The rigcheck.toml in a located folder, or else the nearest above it.
[[nodiscard]] std::optional<Path> find_config(const FileReader& files, Path folder);

}  // namespace rigcheck
