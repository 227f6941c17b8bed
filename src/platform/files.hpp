// platform/ is the only code that touches the system. The headers here are the same everywhere, and each kind of system
// has a folder that implements them. Only a front end uses them, and it hands the library what that needs as a Host.
#pragma once

#include <string>
#include <vector>

#include "base/io/file_reader.hpp"

namespace rigcheck::platform {

/// Gives the reader for this machine's files. On POSIX systems it maps large files and does not copy them.
[[nodiscard]] const FileReader& system_files();

struct FolderListing {
  struct Entry {
    Path path;
    FileKind kind = FileKind::missing;  ///< Links are followed, so a broken link is `missing`.
    bool is_link = false;
  };

  std::vector<Entry> entries;
  std::string fault;  ///< The system gives this reason if the listing stops early. It is otherwise empty.
};

[[nodiscard]] FolderListing list_folder(const Path& folder);

/// Makes a folder and those above it, unless they are there. Throws UsageError.
void make_folders(const Path& folder);

/// Says whether what is written to the path goes to standard output, as with "-" and /dev/stdout.
[[nodiscard]] bool is_standard_output(const Path& path);

}  // namespace rigcheck::platform
