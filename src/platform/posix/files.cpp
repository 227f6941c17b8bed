#include "platform/files.hpp"

#include <algorithm>
#include <span>

#include <unistd.h>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "platform/posix/descriptor.hpp"
#include "platform/posix/mapping.hpp"

namespace rigcheck::platform {
namespace {

namespace fs = std::filesystem;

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
  return input.size() < kSmallestMapping ? SharedBytes(read_to_end(input)) : map_file(input);
}

class SystemFiles final : public FileReader {
 public:
  [[nodiscard]] SharedBytes read(const Path& path) const override {
    return content_of(InputFile::open(path, path.string()));
  }

  [[nodiscard]] SharedBytes read_resource(const Path& path) const override {
    const InputFile input = InputFile::open_regular(path);
    // The kernel's own files, such as those in /proc, claim to be empty, and some never end.
    return input.size() == 0 ? SharedBytes() : content_of(input);
  }

  [[nodiscard]] SharedBytes read_standard_input() const override {
    return SharedBytes(read_to_end(InputFile::standard_input()));
  }

  void read_in_pieces(const Path& path, std::size_t size, const std::function<void(Bytes)>& on_piece) const override {
    const InputFile input = InputFile::open(path, quote(path.string()));
    std::string piece(size, '\0');
    for (std::size_t filled = size; filled == size;) {
      filled = input.fill(piece);
      on_piece({piece.data(), filled});
    }
  }

  [[nodiscard]] FileKind kind_of(const Path& path) const override {
    std::error_code error;
    const fs::file_type type = fs::status(path, error).type();
    if (type == fs::file_type::regular) return FileKind::file;
    if (type == fs::file_type::directory) return FileKind::folder;
    const bool is_missing = type == fs::file_type::not_found || error == std::errc::filename_too_long;
    return is_missing ? FileKind::missing : FileKind::other;
  }

  [[nodiscard]] std::vector<std::string> names_in(const Path& folder, std::size_t most) const override {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != end(entry) && names.size() < most;
         entry.increment(error)) {
      names.push_back(entry->path().filename().string());
    }
    return names;
  }

  [[nodiscard]] Path working_folder() const override {
    std::error_code error;
    Path folder = fs::current_path(error);
    if (error) refuse_unreadable("the working folder", lower_case(error.message()));
    return folder;
  }

  [[nodiscard]] std::optional<Path> resolved(const Path& path) const override {
    std::error_code error;
    Path real = fs::absolute(path.empty() ? "." : path, error);
    if (!error) real = fs::weakly_canonical(real, error);
    return error ? std::nullopt : std::optional(std::move(real));
  }

  [[nodiscard]] bool is_same_file(const Path& a, const Path& b) const override {
    std::error_code error;
    return fs::equivalent(a, b, error);
  }

  [[nodiscard]] bool is_open_stream(const Path& path) const override { return names_any_descriptor(path); }
};

/// An entry knows its own type, so this seldom asks the system. One that cannot be examined counts as missing.
FileKind kind_of(const fs::directory_entry& entry) {
  std::error_code error;
  if (entry.is_regular_file(error)) return FileKind::file;
  if (entry.is_directory(error)) return FileKind::folder;
  return entry.is_other(error) ? FileKind::other : FileKind::missing;
}

}  // namespace

const FileReader& system_files() {
  static const SystemFiles kFiles;
  return kFiles;
}

FolderListing list_folder(const Path& folder) {
  FolderListing listing;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != end(entry); entry.increment(error)) {
    std::error_code ignored;
    listing.entries.push_back({entry->path(), kind_of(*entry), entry->is_symlink(ignored)});
  }
  if (error) listing.fault = error.message();
  return listing;
}

void make_folders(const Path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (!error) return;
  throw UsageError(ErrorCode::file_unwritable,
                   fmt::format("cannot make the folder {}: {}", folder.string(), lower_case(error.message())));
}

bool is_standard_output(const Path& path) {
  return path == kStandardStream || named_descriptor(path) == STDOUT_FILENO;
}

}  // namespace rigcheck::platform
