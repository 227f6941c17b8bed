#include "platform/output_file.hpp"

#include <atomic>
#include <cerrno>
#include <utility>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/text/text.hpp"
#include "platform/posix/descriptor.hpp"

namespace rigcheck::platform {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kBufferSize = std::size_t{64} << 10U;
constexpr mode_t kReadWriteForAll = 0666;

fs::path temporary_name(const fs::path& target) {
  static std::atomic<unsigned> serial = 0;
  return target.parent_path() / fmt::format(".rigcheck-{}-{}.tmp", ::getpid(), serial++);
}

}  // namespace

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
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
    std::error_code error;
    target_ = fs::weakly_canonical(fs::absolute(path_, error), error);
    if (error) target_ = path_;
    open_temporary();
    if (exists && descriptor_ >= 0) ::fchmod(descriptor_, status.st_mode & 0777U);
  }
  if (descriptor_ < 0) fail();
}

void OutputFile::open_temporary() {
  const fs::path target = target_.value_or(path_);
#ifdef O_TMPFILE
  // A file with no name leaves nothing behind even if the process is killed. It is named later through /proc.
  if (::access("/proc/self/fd", X_OK) == 0) {
    descriptor_ = ::open(target.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, kReadWriteForAll);
    if (descriptor_ >= 0) return;
  }
#endif
  const fs::path name = temporary_name(target);
  descriptor_ = ::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, kReadWriteForAll);
  if (descriptor_ >= 0) temporary_ = name;
}

OutputFile::~OutputFile() {
  ::close(descriptor_);
  if (temporary_) ::unlink(temporary_->c_str());
}

void OutputFile::write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kBufferSize) flush();
  if (bytes.size() > kBufferSize) {
    write_through(bytes);
  } else {
    buffer_ += bytes;
  }
}

void OutputFile::flush() {
  write_through(buffer_);
  buffer_.clear();
}

void OutputFile::write_through(std::string_view bytes) {
  if (!write_all(descriptor_, bytes)) fail();
}

void OutputFile::finish() {
  flush();
  if (!target_) return;
  if (::fsync(descriptor_) != 0) fail();
  if (temporary_) return;
  const fs::path name = temporary_name(*target_);
  const std::string unnamed = fmt::format("/proc/self/fd/{}", descriptor_);
  if (::linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0) fail();
  temporary_ = name;
}

void OutputFile::commit() {
  finish();
  if (temporary_ && target_ && ::rename(temporary_->c_str(), target_->c_str()) != 0) fail();
  temporary_.reset();
  target_.reset();
}

bool OutputFile::is_terminal() const {
  return ::isatty(descriptor_) == 1;
}

void OutputFile::fail() const {
  const std::string reason =
      errno == EBADF ? "it is not open for writing" : lower_case(std::generic_category().message(errno));
  throw UsageError(ErrorCode::file_unwritable,
                   fmt::format("cannot write {}: {}", path_ == "-" ? "to standard output" : path_.string(), reason));
}

}  // namespace rigcheck::platform
