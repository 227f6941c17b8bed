#pragma once

#include <string>
#include <vector>

#include "document/file_bytes.hpp"

namespace rigcheck::cli {

struct Inputs {
  std::vector<std::string> files;
  std::vector<std::string> faults;  ///< One message for each folder that could not be searched.
};

/// Replaces each folder by the assets under it, sorted by name, and drops repeats. Links to folders are not followed.
[[nodiscard]] Inputs find_inputs(const std::vector<std::string>& paths);

/// "-" is standard input. Throws UsageError.
[[nodiscard]] FileBytes read_input(const std::string& path);

}  // namespace rigcheck::cli
