// `generate` makes the man page and the shell completions from the same tables as --help.

#include <memory>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "base/version.hpp"
#include "cli/flags.hpp"
#include "cli/messages/wording.hpp"
#include "findings/rule.hpp"

namespace rigcheck::cli {
namespace {

std::string roff(std::string_view text) {
  return replaced(text, {{'\\', "\\e"}, {'-', "\\-"}});
}

std::string man_page(const std::vector<Command>& commands) {
  std::string out = fmt::format(
      ".TH GLTF\\-RIGCHECK 1 \"\" \"gltf\\-rigcheck {}\"\n.SH NAME\ngltf\\-rigcheck \\- validate, mend, compare and "
      "bake rigged "
      "glTF\n.SH SYNOPSIS\n.nf\n",
      version());
  for (const Command& command : commands) {
    out += fmt::format("\\fBgltf\\-rigcheck {}\\fR [\\fIOPTION\\fR]... \\fI{}\\fR\n", command.name,
                       command.flags.front().value_name);
  }
  out += ".fi\n";
  for (const Command& command : commands) {
    out += fmt::format(".SH \"gltf\\-rigcheck {}\"\n{}.\n", command.name, roff(command.summary));
    for (const Flag& flag : command.flags) {
      const std::string names =
          flag.is_positional() ? "" : fmt::format("\\fB{}\\fR ", roff(replaced(flag.names, {{',', ", "}})));
      out += fmt::format(".TP\n{}\\fI{}\\fR\n\\&{}\n", names, roff(flag.value_name), roff(flag.help));
    }
    out += ".SS Examples\n";
    for (const Example& example : command.examples) {
      out += fmt::format(".TP\n\\fBgltf\\-rigcheck {} {}\\fR\n{}\n", command.name, roff(example.arguments),
                         roff(example.purpose));
    }
  }
  return out + R"(.SH EXIT STATUS
.TP
0
Done, and nothing at or above \fB\-\-fail\-on\fR.
.TP
1
An asset has such findings, or they keep it from being baked.
For \fBfix\fR, an error is left.
For \fBdiff\fR, something was lost, points elsewhere or has changed.
.TP
2
Wrong usage or configuration, an input that cannot be opened, an output that cannot be written, or an internal fault.
.SH FILES
.TP
\fIrigcheck.toml\fR
Settings for \fBvalidate\fR. The nearest above each asset counts, or else the nearest above the working folder.
.SH ENVIRONMENT
.TP
\fBNO_COLOR\fR
Turns colour off, unless \fB\-\-color\fR is given.
)";
}

/// Gives the words, other than paths, that a shell offers as the value of a flag.
std::string words_for(const Flag& flag) {
  if (!flag.value_name.starts_with("CODE")) return fmt::format("{}", fmt::join(flag.choices, " "));
  return "$(gltf-rigcheck generate codes)";
}

bool takes_file(const Flag& flag) {
  return flag.takes_assets() || flag.value_name.starts_with("FILE") || flag.value_name.starts_with("PATH") ||
         flag.value_name == "OUT";
}

std::string bash_action(const Flag& flag) {
  if (flag.value_name == "DIR") return "compopt -o dirnames";
  if (!flag.presets.empty()) return fmt::format("words=\"{}\"; compopt -o default", fmt::join(flag.presets, " "));
  return takes_file(flag) ? "compopt -o default" : fmt::format("words=\"{}\"", words_for(flag));
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string out =
      "_gltf_rigcheck() {\n  local word=${COMP_WORDS[COMP_CWORD]} words=\n  case "
      "${COMP_WORDS[1]}:${COMP_WORDS[COMP_CWORD - 1]}:$word in\n";
  std::string names;
  for (const Command& command : commands) {
    std::string options = "--help";
    for (const Flag& flag : command.flags) {
      if (flag.is_positional()) continue;
      options += " " + flag.long_name();
      if (flag.value_name.empty()) continue;
      for (const std::string& name : split(flag.names))
        out += fmt::format("    {}:{}:*) {} ;;\n", command.name, name, bash_action(flag));
    }
    out += fmt::format("    {0}:*:-*) words=\"{1}\" ;;\n    {0}:*) {2} ;;\n", command.name, options,
                       bash_action(command.flags.front()));
    names += command.name + " ";
  }
  return out + fmt::format(R"(  esac
  ((COMP_CWORD == 1)) && words="{}--help --version"
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -F _gltf_rigcheck gltf-rigcheck
)",
                           names);
}

std::string zsh_text(std::string_view text) {
  return replaced(text, {{'\'', "'\\''"}, {'[', "\\["}, {']', "\\]"}, {':', "\\:"}});
}

std::string zsh_action(const Flag& flag) {
  if (flag.value_name.empty()) return "";
  if (!flag.presets.empty())
    return fmt::format(":{}:{{compadd -- {}; _files}}", zsh_text(flag.value_name), fmt::join(flag.presets, " "));
  const std::string words = words_for(flag);
  const std::string action = flag.value_name == "DIR" ? "_files -/"
                             : takes_file(flag)       ? "_files"
                             : words.empty()          ? " "
                                                      : "{compadd -- " + words + "}";
  return fmt::format(":{}:{}", zsh_text(flag.value_name), action);
}

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string out = "#compdef gltf-rigcheck\n\nif ((CURRENT == 2)); then\n  local -a names=(\n";
  for (const Command& command : commands) out += fmt::format("    '{}:{}'\n", command.name, zsh_text(command.summary));
  out += "  )\n  _describe command names\n  return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n";
  for (const Command& command : commands) {
    out += fmt::format("  {}) _arguments '*{}'", command.name, zsh_action(command.flags.front()));
    for (const Flag& flag : command.flags) {
      if (flag.is_positional()) continue;
      const char* repeat = std::holds_alternative<std::vector<std::string>*>(flag.target) ? "*" : "";
      for (const std::string& name : split(flag.names))
        out += fmt::format(" \\\n    '{}{}[{}]{}'", repeat, name, zsh_text(flag.help), zsh_action(flag));
    }
    out += " ;;\n";
  }
  return out + "esac\n";
}

ExitStatus generate(const std::vector<std::string>& kinds) {
  if (kinds.size() != 1) throw FlagError("generate takes one of man, bash, zsh and codes");
  if (kinds[0] == "man") return print_result(man_page(all_commands()));
  if (kinds[0] == "bash") return print_result(bash_completion(all_commands()));
  if (kinds[0] == "zsh") return print_result(zsh_completion(all_commands()));
  std::string codes;
  for (const Rule& rule : all_rules()) codes.append(rule.code).append("\n");
  return print_result(codes);
}

}  // namespace

Command generate_command() {
  const auto kinds = std::make_shared<std::vector<std::string>>();
  return {"generate",
          "Print the man page, a shell's completions, or the codes of all rules",
          {{"bash >> ~/.bash_completion", "Complete commands, flags and codes"}},
          {{"KIND", "KIND", "man, bash, zsh or codes", kinds.get(), {"man", "bash", "zsh", "codes"}}},
          [kinds] { return generate(*kinds); }};
}

}  // namespace rigcheck::cli
