#include "cli/console.hpp"

#include <cstdlib>
#include <filesystem>
#include <string>

#include <fmt/format.h>
#include <unistd.h>

#include "base/text.hpp"
#include "platform/posix/descriptor.hpp"
#include "platform/posix/output_file.hpp"

namespace rigcheck::cli {

bool is_dumb_terminal() {
  const char* terminal = std::getenv("TERM");
  return terminal != nullptr && std::string_view(terminal) == "dumb";
}

bool use_colour(std::string_view choice, bool is_terminal) {
  if (choice != "auto") return choice == "always";
  const char* no_colour = std::getenv("NO_COLOR");
  return is_terminal && (no_colour == nullptr || *no_colour == '\0') && !is_dumb_terminal();
}

ExitStatus print_result(std::string_view text) {
  OutputFile output("-");
  output.write(text);
  output.commit();
  return ExitStatus::done;
}

void print_diagnostic(std::string_view text) {
  // If this fails there is nowhere left to say so.
  static_cast<void>(write_all(STDERR_FILENO, text));
}

void print_error(std::string_view message) {
  print_diagnostic("error: " + printable(message) + "\n");
}

void print_out_of_memory() {
  print_diagnostic("error: ");
  print_diagnostic(kOutOfMemory);
  print_diagnostic("\n");
}

void warn_of_text_in(const std::string& file) {
  const std::string suffix = lower_case(std::filesystem::path(file).extension().string());
  if (suffix != ".html" && suffix != ".json" && suffix != ".sarif" && suffix != ".xml") return;
  print_diagnostic(
      fmt::format("warning: {} gets plain text; --format chooses another kind of report\n", printable(file)));
}

}  // namespace rigcheck::cli
