#include "platform/files.hpp"

#include <cerrno>
#include <filesystem>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/common/destination.hpp"
#include "platform/posix/descriptor.hpp"
#include "platform/posix/input_file.hpp"

namespace rigcheck::platform {
namespace {

namespace fs = std::filesystem;

constexpr int kForReading = O_RDONLY | O_CLOEXEC | O_NOCTTY;

class PosixFiles final : public SystemFiles {
 public:
  [[nodiscard]] FileKind kind_of(const Path& path) const override {
    std::error_code error;
    const fs::file_type type = fs::status(path.string(), error).type();
    if (type == fs::file_type::regular) return FileKind::file;
    if (type == fs::file_type::directory) return FileKind::folder;
    const bool is_missing = type == fs::file_type::not_found || error == std::errc::filename_too_long;
    return is_missing ? FileKind::missing : FileKind::other;
  }

  [[nodiscard]] std::vector<std::string> names_in(const Path& folder, std::size_t most) const override {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder.string(), error); !error && entry != end(entry) && names.size() < most;
         entry.increment(error)) {
      names.push_back(entry->path().filename().string());
    }
    return names;
  }

  [[nodiscard]] Path working_folder() const override {
    std::error_code error;
    Path folder = fs::current_path(error);
    if (error) refuse_unreadable("the working folder", errno_text(error.value()));
    return folder;
  }

  [[nodiscard]] bool is_same_file(const Path& a, const Path& b) const override {
    std::error_code error;
    return fs::equivalent(a.string(), b.string(), error);
  }

  [[nodiscard]] bool is_open_stream(const Path& path) const override { return names_any_descriptor(path); }

 private:
  [[nodiscard]] std::unique_ptr<InputFile> open(const Path& path, std::string name) const override {
    // A socket or another user's pipe cannot be opened a second time, so its descriptor is copied. A regular file is
    // opened anew, so that it is read from its start.
    const auto given = kind_of(path) == FileKind::file ? std::nullopt : named_descriptor(path);
    return std::make_unique<PosixInput>(given ? copy_inherited(*given) : ::open(path.c_str(), kForReading),
                                        std::move(name));
  }

  [[nodiscard]] std::unique_ptr<InputFile> open_regular(const Path& path) const override {
    // The kind of file is checked before opening, since opening a device can have effects, and again afterwards, in
    // case the file was swapped meanwhile.
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0) refuse_errno(path.string(), errno);
    if (!S_ISREG(status.st_mode)) refuse_irregular(path.string(), S_ISDIR(status.st_mode));
    auto input = std::make_unique<PosixInput>(::open(path.c_str(), kForReading | O_NONBLOCK), path.string());
    if (!input->is_regular()) refuse_irregular(path.string(), /*is_folder=*/false);
    return input;
  }

  [[nodiscard]] std::unique_ptr<InputFile> open_standard_input() const override {
    return std::make_unique<PosixInput>(copy_inherited(STDIN_FILENO), "standard input");
  }

  [[nodiscard]] std::optional<Path> real_path(const Path& path) const override {
    std::error_code error;
    Path real = fs::canonical(path.string(), error);
    return error ? std::nullopt : std::optional(std::move(real));
  }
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
  static const PosixFiles kFiles;
  return kFiles;
}

FolderListing list_folder(const Path& folder) {
  FolderListing listing;
  std::error_code error;
  for (fs::directory_iterator entry(folder.string(), error); !error && entry != end(entry); entry.increment(error)) {
    std::error_code ignored;
    listing.entries.push_back({entry->path(), kind_of(*entry), entry->is_symlink(ignored)});
  }
  if (error) listing.fault = errno_text(error.value());
  return listing;
}

void make_folders(const Path& folder) {
  std::error_code error;
  fs::create_directories(folder.string(), error);
  if (error) refuse_folder(folder, errno_text(error.value()));
}

bool is_standard_output(const Path& path) {
  return path == kStandardStream || named_descriptor(path) == STDOUT_FILENO;
}

}  // namespace rigcheck::platform
