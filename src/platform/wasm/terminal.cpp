#include "platform/terminal.hpp"

#include "platform/wasm/host.hpp"

namespace rigcheck::platform {

bool is_terminal(Stream stream) {
  return host::is_terminal(stream == Stream::output ? 1 : 2);
}

std::size_t terminal_columns() {
  return static_cast<std::size_t>(host::terminal_columns());
}

void write_error(std::string_view text) {
  // If this fails there is nowhere left to say so.
  if (host::write_all(2, text.data(), text.size()) < 0) static_cast<void>(next_text());
}

}  // namespace rigcheck::platform
