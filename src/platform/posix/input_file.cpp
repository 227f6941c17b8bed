#include "platform/posix/input_file.hpp"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "platform/posix/descriptor.hpp"

namespace rigcheck {
namespace {

constexpr int kForReading = O_RDONLY | O_CLOEXEC | O_NOCTTY;

void require_regular(const struct stat& status) {
  if (S_ISDIR(status.st_mode)) throw UsageError("it is a folder");
  if (!S_ISREG(status.st_mode)) throw UsageError("it is a device, a pipe or a socket, not a file");
}

}  // namespace

InputFile::InputFile(int descriptor, bool must_be_regular) : descriptor_(descriptor) {
  if (descriptor_ < 0) throw_reason(errno);
  struct stat status{};
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::size_t>(status.st_size);
  } else if (must_be_regular) {
    ::close(descriptor_);
    require_regular(status);
  }
}

InputFile::~InputFile() {
  ::close(descriptor_);
}

InputFile InputFile::open(const std::filesystem::path& path) {
  // A socket cannot be opened a second time, nor can another user's pipe. A file is, so as to read it from its start.
  std::error_code error;
  const auto given = std::filesystem::is_regular_file(path, error) ? std::nullopt : named_descriptor(path);
  return {given ? copy_inherited(*given) : ::open(path.c_str(), kForReading), /*must_be_regular=*/false};
}

InputFile InputFile::open_regular(const std::filesystem::path& path) {
  // Checked before, since opening a device can have effects, and after, in case the file was swapped meanwhile.
  struct stat status{};
  if (::stat(path.c_str(), &status) != 0) throw_reason(errno);
  require_regular(status);
  return {::open(path.c_str(), kForReading | O_NONBLOCK), /*must_be_regular=*/true};
}

InputFile InputFile::standard_input() {
  return {copy_inherited(STDIN_FILENO), /*must_be_regular=*/false};
}

std::size_t InputFile::fill(std::span<char> room) const {
  std::size_t filled = 0;
  while (filled < room.size()) {
    const auto received = read_some(descriptor_, room.subspan(filled));
    if (!received) throw_reason(errno);
    if (*received == 0) break;
    filled += *received;
  }
  return filled;
}

void throw_reason(int error) {
  throw UsageError(error == EBADF ? "it is not open for reading" : lower_case(std::generic_category().message(error)));
}

}  // namespace rigcheck
