#include "ops/diff.hpp"

#include <memory>

#include "cli/flag_values.hpp"
#include "cli/flags.hpp"
#include "cli/inputs.hpp"
#include "cli/messages/diagnostics.hpp"
#include "cli/messages/wording.hpp"
#include "cli/overwrite.hpp"
#include "platform/output_file.hpp"
#include "platform/process.hpp"
#include "platform/terminal.hpp"
#include "report/changes/change_formats.hpp"

namespace rigcheck::cli {
namespace {

struct DiffFlags {
  std::vector<std::string> files;
  std::string format = "text";
  std::string output = "-";
  std::string colour = "auto";
  std::optional<std::string> root;
  std::optional<std::string> tolerance_degrees;
  std::optional<std::string> tolerance_metres;
  bool verbose = false;
};

DiffOptions read_options(const DiffFlags& flags) {
  DiffOptions options{read_root(flags.root)};
  if (const auto& text = flags.tolerance_degrees)
    options.tolerance.degrees = read_amount("--tolerance-degrees", *text, "degrees", Least::above_zero);
  if (const auto& text = flags.tolerance_metres)
    options.tolerance.metres = read_amount("--tolerance-metres", *text, "metres", Least::above_zero);
  return options;
}

RigDiff diff_files(const DiffFlags& flags, const DiffOptions& options) {
  DiffInput earlier{files().read_input(flags.files[0]), flags.files[0]};
  DiffInput later{files().read_input(flags.files[1]), flags.files[1]};
  try {
    return diff(std::move(earlier), std::move(later), options, system_host(platform::usable_processors()));
  } catch (const FaultyAsset& error) {
    print_diagnostic(format_causes(
        error, {use_colour(flags.colour, platform::is_terminal(platform::Stream::error)), flags.verbose}));
    throw;
  }
}

ExitStatus run_diff(const DiffFlags& flags) {
  if (flags.files.size() != 2) throw FlagError("diff takes two files, BEFORE and AFTER");
  if (flags.files[0] == "-" && flags.files[1] == "-") throw FlagError("only one of the files can be standard input");
  const DiffOptions options = read_options(flags);
  for (const std::string& file : flags.files) refuse_to_overwrite(flags.output, "the output", file);
  refuse_to_overwrite_asset(flags.output, "the output");
  if (flags.format == "text") warn_of_text_in(flags.output);
  const RigDiff result = diff_files(flags, options);
  refuse_to_overwrite_resources(flags.output, result.before.document());
  refuse_to_overwrite_resources(flags.output, result.after.document());
  platform::OutputFile output(flags.output);
  output.write(flags.format == "json"
                   ? changes_json(result) + '\n'
                   : changes_text(result, use_colour(flags.colour, output.is_terminal()), flags.verbose));
  output.commit();
  return result.is_harmed() ? ExitStatus::asset_fault : ExitStatus::done;
}

}  // namespace

Command diff_command() {
  const auto flags = std::make_shared<DiffFlags>();
  return {"diff",
          "Say what a re-export or an optimiser did to a rig",
          {{"avatar.glb optimised.glb", "List what was lost or has changed"},
           {"old.glb new.glb --tolerance-metres 0.02", "Let bones stray by 2 cm"},
           {"old.glb new.glb --format json -o changes.json", "Write every change for a script"}},
          {
              {"FILE", "BEFORE AFTER", "The asset before, then the asset after; one may be - for standard input",
               &flags->files},
              {"--format", "FORMAT", "text or json", &flags->format, {"text", "json"}},
              {"-o,--output", "FILE", "Write here and not to standard output", &flags->output},
              {"--tolerance-degrees", "D", "How far a bone may turn from where it was (0.1 at rest, 0.4 in motion)",
               &flags->tolerance_degrees},
              {"--tolerance-metres", "M", "How far it may move (0.001 at rest, 0.4% of the skeleton in motion)",
               &flags->tolerance_metres},
              {"--root", "DIR", "Read no resource outside DIR", &flags->root},
              {"-v,--verbose", "", "List everything, where the text would cut a long list short", &flags->verbose},
              colour_flag(flags->colour),
          },
          [flags] { return run_diff(*flags); }};
}

}  // namespace rigcheck::cli
