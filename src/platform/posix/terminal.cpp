#include "platform/terminal.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include "platform/posix/descriptor.hpp"

namespace rigcheck::platform {

bool is_terminal(Stream stream) {
  return ::isatty(stream == Stream::output ? STDOUT_FILENO : STDERR_FILENO) == 1;
}

std::size_t terminal_columns() {
  winsize window{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 ? window.ws_col : 80;
}

void write_error(std::string_view text) {
  // If this fails there is nowhere left to say so.
  static_cast<void>(write_all(STDERR_FILENO, text));
}

}  // namespace rigcheck::platform
