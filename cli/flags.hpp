#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/console.hpp"

namespace rigcheck::cli {

/// One flag or positional argument, as plain data: only the parser includes CLI11, which is slow to compile.
struct Flag {
  std::string names;       ///< Such as "-o,--output"; with no dash, a positional argument.
  std::string value_name;  ///< Such as "FILE"; empty for a switch.
  std::string help;
  /// A list may be repeated. A string keeps its default when the flag is not given.
  std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*> target;
  std::vector<std::string> choices = {};  ///< If any, the only values that are accepted.

  [[nodiscard]] bool is_positional() const { return !names.starts_with('-'); }
  [[nodiscard]] std::string long_name() const { return names.substr(names.rfind(',') + 1); }
};

[[nodiscard]] inline Flag colour_flag(std::string& target) {
  return {"--color", "WHEN", "auto, always or never", &target, {"auto", "always", "never"}};
}

struct Example {
  std::string arguments;  ///< After the name of the command.
  std::string purpose;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Example> examples;
  std::vector<Flag> flags;  ///< The positional one first.
  /// Called once the targets are filled; it keeps them alive. May throw UsageError or AssetError.
  std::function<ExitStatus()> run;
};

[[nodiscard]] Command validate_command();
[[nodiscard]] Command bake_command();
[[nodiscard]] Command inspect_command();
[[nodiscard]] Command explain_command();
[[nodiscard]] Command generate_command();

[[nodiscard]] inline std::vector<Command> all_commands() {
  return {validate_command(), bake_command(), inspect_command(), explain_command(), generate_command()};
}

/// Parses the arguments and runs the command that they name.
[[nodiscard]] ExitStatus run_command_line(const std::vector<Command>& commands, int argc, const char* const* argv);

}  // namespace rigcheck::cli
