#include "base/io/memory_files.hpp"

namespace rigcheck {

Path MemoryFiles::key_of(const Path& path) const {
  const Path key = absolute(path).lexically_normal();
  return key.has_filename() ? key : key.parent_path();
}

void MemoryFiles::add(const Path& path, SharedBytes content) {
  files_.insert_or_assign(key_of(path), std::move(content));
}

SharedBytes MemoryFiles::read(const Path& path) const {
  if (const auto found = files_.find(key_of(path)); found != files_.end()) return found->second;
  refuse_unreadable(path.string(), kind_of(path) == FileKind::folder ? "it is a folder" : "no such file or directory");
}

FileKind MemoryFiles::kind_of(const Path& path) const {
  if (files_.contains(key_of(path))) return FileKind::file;
  return key_of(path) == working_folder() || !names_in(path, 1).empty() ? FileKind::folder : FileKind::missing;
}

std::vector<std::string> MemoryFiles::names_in(const Path& folder, std::size_t most) const {
  const Path top = key_of(folder);
  std::vector<std::string> names;
  // Paths sort name by name, so all that lies in a folder comes straight after it.
  for (auto file = files_.upper_bound(top); file != files_.end() && names.size() < most; ++file) {
    const Path inner = file->first.lexically_relative(top);
    if (inner.climbs()) break;
    const std::string_view name = inner.names().front();
    if (names.empty() || names.back() != name) names.emplace_back(name);
  }
  return names;
}

bool MemoryFiles::is_same_file(const Path& a, const Path& b) const {
  return key_of(a) == key_of(b) && files_.contains(key_of(a));
}

}  // namespace rigcheck
