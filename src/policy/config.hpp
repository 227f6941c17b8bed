#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "policy/policy.hpp"

namespace rigcheck {

/// The files that a run reads besides its assets, as the flags or a configuration name them.
struct SupportFiles {
  std::optional<std::filesystem::path> root;
  std::optional<std::filesystem::path> baseline;
  std::map<std::string, std::filesystem::path> schemas;  ///< By the name of the extension.
};

/// A rigcheck.toml.
struct Config {
  struct Override {
    std::vector<std::string> paths;
    Settings settings;
  };

  std::filesystem::path folder;  ///< Located. The patterns are relative to it.
  Settings settings;
  std::vector<Override> overrides;
  SupportFiles files;
};

/// Throws UsageError, with the line and the column.
[[nodiscard]] Config read_config(const std::filesystem::path& path);

/// The rigcheck.toml in a located folder, or else the nearest above it.
[[nodiscard]] std::optional<std::filesystem::path> find_config(std::filesystem::path folder);

}  // namespace rigcheck
