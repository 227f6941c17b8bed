#include "platform/common/destination.hpp"

#include <cerrno>
#include <optional>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/files.hpp"
#include "platform/posix/descriptor.hpp"

namespace rigcheck::platform {
namespace {

constexpr mode_t kReadWriteForAll = 0666;

Path temporary_beside(const Path& target) {
  return temporary_name(target, static_cast<unsigned long>(::getpid()));
}

class PosixDestination final : public Destination {
 public:
  explicit PosixDestination(Path path);
  ~PosixDestination() override;

  void write(Bytes bytes) override {
    if (!write_all(descriptor_, bytes)) fail();
  }
  void finish() override;
  void commit() override;
  [[nodiscard]] bool is_terminal() const override { return ::isatty(descriptor_) == 1; }

 private:
  void open_temporary(const Path& target);
  [[noreturn]] void fail() const {
    refuse_unwritable(path_, errno == EBADF ? "it is not open for writing" : errno_text(errno));
  }

  Path path_;
  std::optional<Path> target_;  ///< The target is `path_` with links resolved. It is absent when writing directly.
  std::optional<Path> temporary_;
  int descriptor_ = -1;
};

PosixDestination::PosixDestination(Path path) : path_(std::move(path)) {
  if (const auto given = path_ == "-" ? STDOUT_FILENO : named_descriptor(path_)) {
    // A descriptor that cannot be written is refused now, since a bake may take long to come to its first write.
    errno = EBADF;
    if ((::fcntl(*given, F_GETFL) & O_ACCMODE) != O_RDONLY) descriptor_ = copy_inherited(*given);
    if (descriptor_ < 0) fail();
    return;
  }
  struct stat status{};
  const bool exists = ::stat(path_.c_str(), &status) == 0;
  if (exists && !S_ISREG(status.st_mode)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY);
  } else if (names_any_descriptor(path_)) {
    descriptor_ = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    // Without these steps, renaming would replace a read-only file, or a link instead of the file that it leads to.
    if (exists && ::access(path_.c_str(), W_OK) != 0) fail();
    target_ = system_files().resolved(path_).value_or(path_);
    open_temporary(*target_);
    if (exists && descriptor_ >= 0) ::fchmod(descriptor_, status.st_mode & 0777U);
  }
  if (descriptor_ < 0) fail();
}

void PosixDestination::open_temporary(const Path& target) {
#ifdef O_TMPFILE
  // A file with no name leaves nothing behind even if the process is killed. It is named later through /proc.
  if (::access("/proc/self/fd", X_OK) == 0) {
    descriptor_ = ::open(target.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kReadWriteForAll);
    if (descriptor_ >= 0) return;
  }
#endif
  const Path name = temporary_beside(target);
  descriptor_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kReadWriteForAll);
  if (descriptor_ >= 0) temporary_ = name;
}

PosixDestination::~PosixDestination() {
  ::close(descriptor_);
  if (temporary_) ::unlink(temporary_->c_str());
}

void PosixDestination::finish() {
  if (!target_) return;
  if (::fsync(descriptor_) != 0) fail();
  if (temporary_) return;
  const Path name = temporary_beside(*target_);
  const std::string unnamed = fmt::format("/proc/self/fd/{}", descriptor_);
  if (::linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
  temporary_ = name;
}

void PosixDestination::commit() {
  if (temporary_ && target_ && ::rename(temporary_->c_str(), target_->c_str()) != 0) fail();
  temporary_.reset();
  target_.reset();
}

}  // namespace

std::unique_ptr<Destination> open_destination(const Path& path) {
  return std::make_unique<PosixDestination>(path);
}

}  // namespace rigcheck::platform
