#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "platform/posix/file_bytes.hpp"

namespace rigcheck::cli {

struct Inputs {
  std::vector<std::string> files;
  std::vector<std::pair<std::string, std::string>> faults;  ///< Each folder that could not be searched, and why.
};

/// Replaces each folder by the assets under it, sorted by name, and drops repeats. Links to folders are not followed.
[[nodiscard]] Inputs find_inputs(const std::vector<std::string>& paths);

/// One path to a line, or with zero bytes between them. "-" is standard input. Throws UsageError.
[[nodiscard]] std::vector<std::string> read_path_list(const std::string& path);

/// Throws UsageError unless it is absent or a folder.
[[nodiscard]] std::optional<std::filesystem::path> read_root(const std::optional<std::string>& flag);

/// "-" is standard input. Throws UsageError.
[[nodiscard]] FileBytes read_input(const std::string& path);

}  // namespace rigcheck::cli
