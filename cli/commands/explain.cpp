#include <memory>

#include "cli/flags.hpp"
#include "cli/messages/wording.hpp"
#include "platform/terminal.hpp"
#include "policy/policy.hpp"
#include "report/rule_reference.hpp"

namespace rigcheck::cli {
namespace {

constexpr const char* kReferenceHeading =
    "# Rules\n\n"
    "`gltf-rigcheck explain CODE` shows one of these. This page is the output of `gltf-rigcheck explain "
    "--markdown`;\n"
    "to change it, edit `src/findings/catalogue`. The last column says what [`fix`](fixing.md) can do about a "
    "finding.\n";

struct ExplainFlags {
  std::vector<std::string> codes;
  std::string colour = "auto";
  bool markdown = false;
};

ExitStatus explain(const ExplainFlags& flags) {
  if (flags.markdown && !flags.codes.empty()) throw FlagError("--markdown gives every rule, so it takes no CODE");
  if (flags.markdown) return print_result(kReferenceHeading + rule_reference_markdown());
  const bool colour = use_colour(flags.colour, platform::is_terminal(platform::Stream::output));
  if (flags.codes.empty()) return print_result(rule_list_text(colour));
  std::string text;
  for (const std::string& code : flags.codes) {
    for (const Code each : parse_codes(code)) text += (text.empty() ? "" : "\n") + rule_text(rule_of(each), colour);
  }
  return print_result(text);
}

}  // namespace

Command explain_command() {
  const auto flags = std::make_shared<ExplainFlags>();
  return {"explain",
          "List the rules, or say what one means and how to fix it",
          {{"CONSTRAINT_CYCLE", "Explain one rule"}, {"", "List every rule"}},
          {
              {"CODE", "CODE", "The code of a finding", &flags->codes},
              {"--markdown", "", "Write the whole rule reference as Markdown", &flags->markdown},
              colour_flag(flags->colour),
          },
          [flags] { return explain(*flags); }};
}

}  // namespace rigcheck::cli
