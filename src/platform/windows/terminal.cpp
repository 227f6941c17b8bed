#include "platform/terminal.hpp"

#include "platform/windows/system.hpp"

namespace rigcheck::platform {

bool is_terminal(Stream stream) {
  return is_modern_console(::GetStdHandle(stream == Stream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE));
}

std::size_t terminal_columns() {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (!::GetConsoleScreenBufferInfo(::GetStdHandle(STD_ERROR_HANDLE), &screen)) return 80;
  return static_cast<std::size_t>(screen.srWindow.Right - screen.srWindow.Left) + 1;
}

void write_error(std::string_view text) {
  // If this fails there is nowhere left to say so.
  static_cast<void>(write_all(::GetStdHandle(STD_ERROR_HANDLE), text));
}

}  // namespace rigcheck::platform
