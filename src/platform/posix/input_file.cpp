#include "platform/posix/input_file.hpp"

#include <cerrno>

#include <sys/stat.h>
#include <unistd.h>

#include "platform/posix/descriptor.hpp"
#include "platform/posix/mapping.hpp"

namespace rigcheck::platform {

void refuse_errno(std::string_view name, int error) {
  refuse_unreadable(name, error == EBADF ? "it is not open for reading" : errno_text(error));
}

PosixInput::PosixInput(int descriptor, std::string name) : InputFile(std::move(name)), descriptor_(descriptor) {
  if (descriptor_ < 0) refuse_errno(this->name(), errno);
  struct stat status{};
  is_regular_ = ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
  if (is_regular_) size_ = static_cast<std::size_t>(status.st_size);
}

PosixInput::~PosixInput() {
  ::close(descriptor_);
}

std::size_t PosixInput::read_some(std::span<char> room) const {
  const auto received = platform::read_some(descriptor_, room);
  if (!received) refuse_errno(name(), errno);
  return *received;
}

SharedBytes PosixInput::whole() const {
  return map_file(*this);
}

}  // namespace rigcheck::platform
