#include "base/io/file_reader.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"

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
  return (folder ? *folder / whole.filename() : whole).lexically_normal();
}

bool FileReader::is_inside(const Path& path, const Path& folder) const {
  const auto inner = resolved(path);
  const auto outer = resolved(folder);
  const Path relative = inner && outer ? inner->lexically_relative(*outer) : Path();
  return !relative.empty() && *relative.begin() != "..";
}

void refuse_unreadable(std::string_view name, std::string_view reason) {
  throw UsageError(ErrorCode::file_unreadable, fmt::format("cannot read {}: {}", name, reason),
                   {{"reason", std::string(reason)}});
}

}  // namespace rigcheck
