// cli/ turns flags into calls of the library's operations, and their results into output and an exit status. It is the
// only code that knows a flag. Each command in commands/ describes itself as plain data, from which the parser, --help,
// the man page and the shell completions are all made.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/messages/console.hpp"

namespace rigcheck::cli {

/// Describes a flag or positional argument as plain data, so only the parser includes CLI11, which compiles slowly.
struct Flag {
  std::string names;       ///< The names are written as in "-o,--output". A positional argument has no dash.
  std::string value_name;  ///< Help shows the value under this name, such as "FILE". A switch has none.
  std::string help;
  /// The value is stored here. A flag with a list may be repeated, and a string keeps its default if none is given.
  std::variant<bool*, std::string*, std::optional<std::string>*, std::vector<std::string>*> target;
  std::vector<std::string> choices = {};  ///< If there are choices, no other value is accepted.
  std::vector<std::string> presets = {};  ///< A shell offers these names as well as files.

  [[nodiscard]] bool is_positional() const { return !names.starts_with('-'); }
  [[nodiscard]] bool takes_assets() const { return names == "PATH" || names == "FILE"; }
  [[nodiscard]] std::string long_name() const { return names.substr(names.rfind(',') + 1); }
};

[[nodiscard]] inline Flag colour_flag(std::string& target) {
  return {"--color", "WHEN", "auto, always or never", &target, {"auto", "always", "never"}};
}

[[nodiscard]] inline Flag no_mesh_flag(bool& target) {
  return {"--no-mesh", "", "Keep the mesh and the textures out of the HTML page", &target};
}

struct Example {
  std::string arguments;  ///< The arguments follow the name of the command.
  std::string purpose;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Example> examples;
  std::vector<Flag> flags;  ///< The positional argument comes first.
  /// Runs the command once the flags' targets are filled, and keeps them alive. It may throw UsageError or AssetError.
  std::function<ExitStatus()> run;
};

[[nodiscard]] Command validate_command();
[[nodiscard]] Command fix_command();
[[nodiscard]] Command bake_command();
[[nodiscard]] Command inspect_command();
[[nodiscard]] Command diff_command();
[[nodiscard]] Command explain_command();
[[nodiscard]] Command generate_command();

[[nodiscard]] inline std::vector<Command> all_commands() {
  return {validate_command(), fix_command(),     bake_command(),    inspect_command(),
          diff_command(),     explain_command(), generate_command()};
}

/// Parses the arguments and runs the command that they name.
[[nodiscard]] ExitStatus run_command_line(const std::vector<Command>& commands,
                                          const std::vector<std::string>& arguments);

}  // namespace rigcheck::cli
