#pragma once

#include <string>
#include <vector>

namespace rigcheck::cli {

/// Replaces each path that has a wildcard, and names no file, by the sorted paths that it fits. The shells of Windows
/// leave this to the program, and a quoted pattern then works alike everywhere. `*` stands for any part of a name, `?`
/// for one character and `**` for any number of folders. A pattern that fits nothing stays, so that it is reported.
[[nodiscard]] std::vector<std::string> with_wildcards_expanded(const std::vector<std::string>& paths);

}  // namespace rigcheck::cli
