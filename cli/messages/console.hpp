#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace rigcheck::cli {

enum class ExitStatus : std::uint8_t { done = 0, asset_fault = 1, usage_fault = 2 };

[[nodiscard]] bool is_dumb_terminal();

/// Says whether to colour what goes to a stream, given `--color auto|always|never` and NO_COLOR.
[[nodiscard]] bool use_colour(std::string_view choice, bool is_terminal);

/// Writes all that a command has to say to standard output. Throws UsageError.
[[nodiscard]] ExitStatus print_result(std::string_view text);

/// Writes text that is already safe to show to standard error.
void print_diagnostic(std::string_view text);

/// Writes `error: message` to standard error as one line that is safe to show.
void print_error(std::string_view message);

/// Says on standard error that memory has run out, and needs no memory to do so.
void print_out_of_memory();

/// Warns if the name of a file that gets plain text promises something else.
void warn_of_text_in(const std::string& file);

}  // namespace rigcheck::cli
