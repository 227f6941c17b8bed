#pragma once

#include <map>

#include "base/io/file_reader.hpp"

namespace rigcheck {

/// Holds files in memory, for a caller that has no file system. A folder exists as long as a file lies in it, and there
/// are no links.
class MemoryFiles : public FileReader {
 public:
  explicit MemoryFiles(Path working_folder = "/") : working_folder_(std::move(working_folder)) {}

  /// Adds a file or replaces it. No operation may be reading meanwhile.
  void add(const Path& path, SharedBytes content);
  void add(const Path& path, std::string content) { add(path, SharedBytes(std::move(content))); }

  [[nodiscard]] SharedBytes read(const Path& path) const override;
  [[nodiscard]] FileKind kind_of(const Path& path) const override;
  [[nodiscard]] std::vector<std::string> names_in(const Path& folder, std::size_t most) const override;
  [[nodiscard]] Path working_folder() const override { return working_folder_; }
  [[nodiscard]] std::optional<Path> resolved(const Path& path) const override { return key_of(path); }
  [[nodiscard]] bool is_same_file(const Path& a, const Path& b) const override;

 private:
  /// Gives the one spelling of a path, which is absolute and has no `.`, no `..` and no slash at its end.
  [[nodiscard]] Path key_of(const Path& path) const;

  Path working_folder_;
  std::map<Path, SharedBytes> files_;
};

}  // namespace rigcheck
