#include "cli/messages/console.hpp"

#include <string>

#include <fmt/format.h>

#include "base/io/path.hpp"
#include "base/text/text.hpp"
#include "platform/output_file.hpp"
#include "platform/process.hpp"
#include "platform/terminal.hpp"

namespace rigcheck::cli {

bool is_dumb_terminal() {
  return platform::environment_variable("TERM") == "dumb";
}

bool use_colour(std::string_view choice, bool is_terminal) {
  if (choice != "auto") return choice == "always";
  return is_terminal && platform::environment_variable("NO_COLOR").empty() && !is_dumb_terminal();
}

ExitStatus print_result(std::string_view text) {
  platform::OutputFile output("-");
  output.write(text);
  output.commit();
  return ExitStatus::done;
}

void print_diagnostic(std::string_view text) {
  platform::write_error(text);
}

void print_error(std::string_view message) {
  print_diagnostic("error: " + printable(message) + "\n");
}

void print_out_of_memory() {
  print_diagnostic("error: ");
  print_diagnostic(platform::out_of_memory());
  print_diagnostic("\n");
}

void warn_of_text_in(const std::string& file) {
  const std::string suffix = lower_case(Path(file).extension().string());
  if (suffix != ".html" && suffix != ".json" && suffix != ".sarif" && suffix != ".xml") return;
  print_diagnostic(
      fmt::format("warning: {} gets plain text; --format chooses another kind of report\n", printable(file)));
}

}  // namespace rigcheck::cli
