#include "base/io/file_reader.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"

namespace rigcheck {

void FileReader::read_in_pieces(const Path& path, std::size_t size, const std::function<void(Bytes)>& on_piece) const {
  const SharedBytes file = read(path);
  for (std::size_t start = 0; start <= file.bytes().size(); start += size) on_piece(file.bytes().substr(start, size));
}

SharedBytes FileReader::read_input(const Path& path) const {
  return path == kStandardStream ? read_standard_input() : read(path);
}

Path FileReader::absolute(const Path& path) const {
  return path.is_absolute() ? path : working_folder() / (path.empty() ? "." : path);
}

Path FileReader::located_path(const Path& path) const {
  const Path whole = absolute(path);
  const auto folder = resolved(whole.parent_path());
  return (folder ? folder->with_names(stored_name(whole).value_or(whole.filename().string())) : whole)
      .lexically_normal();
}

bool FileReader::is_inside(const Path& path, const Path& folder) const {
  const auto inner = resolved(path);
  const auto outer = resolved(folder);
  const Path relative = inner && outer ? inner->lexically_relative(*outer) : Path();
  return !relative.empty() && !relative.climbs();
}

bool FileReader::is_misspelt(const Path& folder, std::string_view names) const {
  if (path_style() == PathStyle::windows && names.find_first_of(R"(\:*?"<>|)") != std::string_view::npos) return true;
  for (std::size_t start = 0; start < names.size();) {
    const std::size_t end = std::min(names.find('/', start), names.size());
    const std::string_view name = names.substr(start, end - start);
    start = end + 1;
    if (name.empty() || name == "." || name == "..") continue;
    const auto stored = stored_name(folder.with_names(names.substr(0, end)));
    if (!stored) return false;
    // Some disks of macOS take accents apart from their letters when they store a name.
    if (with_accents_joined(*stored) != with_accents_joined(name)) return true;
  }
  return false;
}

void refuse_unreadable(std::string_view name, std::string_view reason) {
  throw UsageError(ErrorCode::file_unreadable, fmt::format("cannot read {}: {}", name, reason),
                   {{"reason", std::string(reason)}});
}

}  // namespace rigcheck
