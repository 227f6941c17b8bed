#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/io/host.hpp"

namespace rigcheck::cli {

/// Gives the reader for this machine's files.
[[nodiscard]] const FileReader& files();
/// Gives a Host that lends an operation this machine's files, child processes and up to `threads` threads.
[[nodiscard]] Host system_host(std::size_t threads);

struct Inputs {
  std::vector<std::string> files;
  /// Each pair is a folder that could not be searched, and why.
  std::vector<std::pair<std::string, std::string>> faults;
};

/// Replaces each folder by the assets under it, sorted by name, and drops repeats. Links to folders are not followed.
[[nodiscard]] Inputs find_inputs(const std::vector<std::string>& paths);

/// Reads a file of paths, one to a line or with zero bytes between them. "-" is standard input. Throws UsageError.
[[nodiscard]] std::vector<std::string> read_path_list(const std::string& path);

/// Reads the value of --root, and throws UsageError unless it is absent or names a folder.
[[nodiscard]] std::optional<Path> read_root(const std::optional<std::string>& flag);

}  // namespace rigcheck::cli
