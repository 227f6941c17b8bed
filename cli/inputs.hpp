#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "base/io/host.hpp"

namespace rigcheck::cli {

/// The files of this machine.
[[nodiscard]] const FileReader& files();
/// What the command line lends to an operation: those files, child processes and up to `threads` threads.
[[nodiscard]] Host system_host(std::size_t threads);

struct Inputs {
  std::vector<std::string> files;
  std::vector<std::pair<std::string, std::string>> faults;  ///< Each folder that could not be searched, and why.
};

/// Replaces each folder by the assets under it, sorted by name, and drops repeats. Links to folders are not followed.
[[nodiscard]] Inputs find_inputs(const std::vector<std::string>& paths);

/// One path to a line, or with zero bytes between them. "-" is standard input. Throws UsageError.
[[nodiscard]] std::vector<std::string> read_path_list(const std::string& path);

/// Throws UsageError unless it is absent or a folder.
[[nodiscard]] std::optional<Path> read_root(const std::optional<std::string>& flag);

}  // namespace rigcheck::cli
