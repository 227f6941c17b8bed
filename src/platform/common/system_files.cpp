#include "platform/common/system_files.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/text/text.hpp"

namespace rigcheck::platform {
namespace {

/// Below this many bytes, mapping costs more than copying.
constexpr std::size_t kSmallestMapping = std::size_t{256} << 10U;

std::string read_to_end(const InputFile& input) {
  std::string content(input.size() + 1, '\0');
  std::size_t size = input.fill(content);
  while (size == content.size()) {
    if (size >= limits::kStreamedBytes) refuse_unreadable(input.name(), "it does not end within 4 GiB");
    content.resize(std::clamp(2 * size, kSmallestMapping, limits::kStreamedBytes));
    size += input.fill(std::span(content).subspan(size));
  }
  content.resize(size);
  return content;
}

SharedBytes content_of(const InputFile& input) {
  return input.size() < kSmallestMapping ? SharedBytes(read_to_end(input)) : input.whole();
}

}  // namespace

SharedBytes InputFile::whole() const {
  const std::shared_ptr<char[]> room = std::make_unique_for_overwrite<char[]>(size());
  return {{room.get(), fill({room.get(), size()})}, room};
}

std::size_t InputFile::fill(std::span<char> room) const {
  std::size_t filled = 0;
  while (filled < room.size()) {
    const std::size_t received = read_some(room.subspan(filled));
    if (received == 0) break;
    filled += received;
  }
  return filled;
}

SharedBytes SystemFiles::read(const Path& path) const {
  return content_of(*open(path, path.string()));
}

SharedBytes SystemFiles::read_resource(const Path& path) const {
  const auto input = open_regular(path);
  // The kernel's own files, such as those in /proc, claim to be empty, and some never end.
  return input->size() == 0 ? SharedBytes() : content_of(*input);
}

SharedBytes SystemFiles::read_standard_input() const {
  return SharedBytes(read_to_end(*open_standard_input()));
}

void SystemFiles::read_in_pieces(const Path& path, std::size_t size, const std::function<void(Bytes)>& on_piece) const {
  const auto input = open(path, path.string());
  std::string piece(size, '\0');
  for (std::size_t filled = size; filled == size;) {
    filled = input->fill(piece);
    on_piece({piece.data(), filled});
  }
}

std::optional<Path> SystemFiles::resolved(const Path& path) const {
  if (kind_of(path) != FileKind::missing) return real_path(path);
  // The search starts at the top, so that it costs no more than the folders that exist, however long a URI is.
  const Path top = path.root_path();
  std::optional<Path> found = real_path(top.empty() ? "." : top);
  std::string_view rest = std::string_view(path.string()).substr(top.string().size());
  while (found && !rest.empty()) {
    const Path next = found->with_names(rest.substr(0, rest.find('/')));
    if (kind_of(next) == FileKind::missing) return found->with_names(rest).lexically_normal();
    found = real_path(next);
    rest.remove_prefix(std::min(rest.find_first_not_of('/', rest.find('/')), rest.size()));
  }
  return found;
}

void refuse_irregular(std::string_view name, bool is_folder) {
  refuse_unreadable(name, is_folder ? "it is a folder" : "it is a device, a pipe or a socket, not a file");
}

}  // namespace rigcheck::platform
