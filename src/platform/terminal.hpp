#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace rigcheck::platform {

enum class Stream : std::uint8_t { output, error };

[[nodiscard]] bool is_terminal(Stream stream);

/// Gives the width of the terminal that standard error goes to, or 80 if that is unknown.
[[nodiscard]] std::size_t terminal_columns();

/// Writes to standard error at once. It needs no memory, so a signal handler may call it.
void write_error(std::string_view text);

}  // namespace rigcheck::platform
