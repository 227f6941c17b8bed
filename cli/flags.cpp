#include "cli/flags.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include "base/text/spelling.hpp"
#include "base/text/text.hpp"
#include "base/version.hpp"
#include "cli/inputs.hpp"
#include "cli/messages/wording.hpp"
#include "cli/path_patterns.hpp"

namespace rigcheck::cli {
namespace {

std::string examples_text(const Command& command, std::size_t count) {
  std::string text;
  for (const Example& example : std::span(command.examples).first(count)) {
    text += fmt::format("\n  gltf-rigcheck {:<54} {}", command.name + " " + example.arguments, example.purpose);
  }
  return text;
}

void require_choice(const Flag& flag, const std::string& value) {
  if (flag.choices.empty() || std::ranges::count(flag.choices, value) > 0) return;
  throw FlagError(fmt::format("{} takes {}, not {}{}", flag.long_name(), listed(flag.choices, "or"), quote(value),
                              suggestion(value, flag.choices)));
}

void store(const Flag& flag, const std::vector<std::string>& values) {
  for (const std::string& value : values) require_choice(flag, value);
  if (auto* const* list = std::get_if<std::vector<std::string>*>(&flag.target)) {
    **list = flag.takes_assets() ? with_wildcards_expanded(values) : values;
  } else if (values.size() > 1) {
    throw FlagError(fmt::format("{} can be given only once", flag.long_name()));
  } else if (auto* const* text = std::get_if<std::string*>(&flag.target)) {
    **text = values.back();
  } else {
    *std::get<std::optional<std::string>*>(flag.target) = values.back();
  }
}

void declare(CLI::App& app, const Flag& flag) {
  if (bool* const* on = std::get_if<bool*>(&flag.target)) {
    app.add_flag_callback(flag.names, [on = *on] { *on = true; }, flag.help);
    return;
  }
  const auto receive = [&flag](const CLI::results_t& values) {
    store(flag, values);
    return true;
  };
  CLI::Option* option = app.add_option(flag.names, receive, flag.help)->option_text(flag.value_name);

  option->take_all();
  if (option->get_positional()) option->expected(0, -1)->allow_extra_args();
}

/// Refuses the arguments that the parser did not know. CLI11 would refuse them too, but with no suggestion.
void refuse_leftovers(const CLI::App& app) {
  for (const std::string& word : app.remaining()) {
    if (word == "--") continue;
    std::vector<std::string> known;
    for (const CLI::Option* option : app.get_options()) {
      for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
    }
    for (const CLI::App* command : app.get_subcommands({})) known.push_back(command->get_name());
    std::string hint = suggestion(word.substr(0, word.find('=')), known);
    // This is what comes of dropping a file on the program.
    if (hint.empty() && app.get_parent() == nullptr && files().kind_of(word) != FileKind::missing)
      hint = "; to check it, put the command `validate` before it";
    throw FlagError(fmt::format("unexpected argument {}{}", quote(word), hint.empty() ? "; see --help" : hint));
  }
}

}  // namespace

ExitStatus run_command_line(const std::vector<Command>& commands, const std::vector<std::string>& arguments) {
  CLI::App app("Validates, mends, compares and bakes rigged glTF.", "gltf-rigcheck");
  // On Windows, CLI11 would take a path that starts with a slash for a flag.
  app.allow_extras()->allow_windows_style_options(false)->require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  app.set_version_flag("--version", fmt::format("gltf-rigcheck {}", version()), "Print the version and exit");
  std::string overview = "Examples:";
  for (const Command& command : commands) {
    CLI::App* parser = app.add_subcommand(command.name, command.summary)
                           ->footer("Examples:" + examples_text(command, command.examples.size()));
    overview += examples_text(command, 1);
    // Only a command that is named has its flags declared, since that takes as long as checking a small asset.
    if (std::ranges::count(arguments, command.name) == 0) continue;
    for (const Flag& flag : command.flags) declare(*parser, flag);
  }
  app.footer(overview + "\n\nEach command has its own --help.");
  try {
    app.parse(std::vector(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::CallForHelp&) {
    return print_result(app.help());
  } catch (const CLI::CallForVersion& request) {
    return print_result(fmt::format("{}\n", request.what()));
  } catch (const CLI::ParseError& error) {
    throw FlagError(fmt::format("{}; see --help", error.what()));
  }
  refuse_leftovers(app);
  for (const Command& command : commands) {
    if (!app.got_subcommand(command.name)) continue;
    refuse_leftovers(*app.get_subcommand(command.name));
    return command.run();
  }
  print_diagnostic(app.help());
  return ExitStatus::usage_fault;
}

}  // namespace rigcheck::cli
