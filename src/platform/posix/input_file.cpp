#include "platform/posix/input_file.hpp"

#include <cerrno>
#include <system_error>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/io/file_reader.hpp"
#include "base/text/text.hpp"
#include "platform/posix/descriptor.hpp"

namespace rigcheck::platform {
namespace {

constexpr int kForReading = O_RDONLY | O_CLOEXEC | O_NOCTTY;

[[noreturn]] void refuse_errno(std::string_view name, int error) {
  refuse_unreadable(name,
                    error == EBADF ? "it is not open for reading" : lower_case(std::generic_category().message(error)));
}

void require_regular(std::string_view name, const struct stat& status) {
  if (S_ISDIR(status.st_mode)) refuse_unreadable(name, "it is a folder");
  if (!S_ISREG(status.st_mode)) refuse_unreadable(name, "it is a device, a pipe or a socket, not a file");
}

}  // namespace

InputFile::InputFile(int descriptor, std::string name, bool must_be_regular)
    : name_(std::move(name)), descriptor_(descriptor) {
  if (descriptor_ < 0) fail(errno);
  struct stat status{};
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) {
    size_ = static_cast<std::size_t>(status.st_size);
  } else if (must_be_regular) {
    ::close(descriptor_);
    require_regular(name_, status);
  }
}

InputFile::~InputFile() {
  ::close(descriptor_);
}

InputFile InputFile::open(const std::filesystem::path& path, std::string name) {
  // A socket or another user's pipe cannot be opened a second time, so its descriptor is copied. A regular file is
  // opened anew, so that it is read from its start.
  std::error_code error;
  const auto given = std::filesystem::is_regular_file(path, error) ? std::nullopt : named_descriptor(path);
  return {given ? copy_inherited(*given) : ::open(path.c_str(), kForReading), std::move(name),
          /*must_be_regular=*/false};
}

InputFile InputFile::open_regular(const std::filesystem::path& path) {
  // The kind of file is checked before opening, since opening a device can have effects, and again afterwards, in case
  // the file was swapped meanwhile.
  struct stat status{};
  std::string name = path.string();
  if (::stat(path.c_str(), &status) != 0) refuse_errno(name, errno);
  require_regular(name, status);
  return {::open(path.c_str(), kForReading | O_NONBLOCK), std::move(name), /*must_be_regular=*/true};
}

InputFile InputFile::standard_input() {
  return {copy_inherited(STDIN_FILENO), "standard input", /*must_be_regular=*/false};
}

std::size_t InputFile::fill(std::span<char> room) const {
  std::size_t filled = 0;
  while (filled < room.size()) {
    const auto received = read_some(descriptor_, room.subspan(filled));
    if (!received) fail(errno);
    if (*received == 0) break;
    filled += *received;
  }
  return filled;
}

void InputFile::fail(int error) const {
  refuse_errno(name_, error);
}

}  // namespace rigcheck::platform
