
#include "ops/inspect.hpp"

#include <memory>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/flags.hpp"
#include "cli/inputs.hpp"
#include "cli/messages/diagnostics.hpp"
#include "cli/messages/wording.hpp"
#include "cli/overwrite.hpp"
#include "platform/output_file.hpp"
#include "platform/process.hpp"
#include "platform/terminal.hpp"
#include "report/overview/overview_formats.hpp"
#include "report/page/html_page.hpp"

namespace rigcheck::cli {
namespace {

struct InspectFlags {
  std::vector<std::string> files;
  std::string format = "text";
  std::string output = "-";
  std::string colour = "auto";
  std::optional<std::string> root;
  bool no_mesh = false;
};

Inspection inspect_file(const std::string& file, const InspectFlags& flags) {
  try {
    return inspect(files().read_input(file), file, {read_root(flags.root)}, system_host(platform::usable_processors()));
  } catch (const FaultyAsset& error) {
    print_diagnostic(format_causes(error, {use_colour(flags.colour, platform::is_terminal(platform::Stream::error))}));
    throw;
  }
}

ExitStatus run_inspect(const InspectFlags& flags) {
  if (flags.files.size() != 1)
    throw FlagError(fmt::format("inspect takes one FILE, and was given {}", flags.files.size()));
  if (flags.no_mesh && flags.format != "html") throw FlagError("--no-mesh needs --format html");
  const std::string& file = flags.files.front();
  refuse_to_overwrite(flags.output, "the output", file);
  refuse_to_overwrite_asset(flags.output, "the output");
  if (flags.format == "text") warn_of_text_in(flags.output);
  const auto [asset, report, overview] = inspect_file(file, flags);
  refuse_to_overwrite_resources(flags.output, asset.document());
  platform::OutputFile output(flags.output);
  if (flags.format == "html") {
    output.write(inspection_page(asset, report, !flags.no_mesh));
  } else if (flags.format == "bone-map") {
    if (!overview.humanoid_doubt.empty())
      print_diagnostic(fmt::format("warning: {}\n", printable(overview.humanoid_doubt)));
    output.write(bone_map_json(overview));
  } else if (flags.format == "json") {
    output.write(overview_json(overview) + '\n');
  } else {
    output.write(overview_text(overview, use_colour(flags.colour, output.is_terminal())));
  }
  output.commit();
  return ExitStatus::done;
}

}  // namespace

Command inspect_command() {
  const auto flags = std::make_shared<InspectFlags>();
  return {
      "inspect",
      "Show a rig as this tool understands it",
      {{"avatar.vrm", "List its bones, constraints and clips"},
       {"avatar.vrm --format html -o rig.html", "Draw it"},
       {"character.glb --format bone-map -o bones.json", "Write its bones as a file to edit"}},
      {
          {"FILE", "FILE", "The asset or BVH motion, or - for standard input", &flags->files},
          {"--format", "FORMAT", "text, json, html or bone-map", &flags->format, {"text", "json", "html", "bone-map"}},
          {"-o,--output", "FILE", "Write here and not to standard output", &flags->output},
          no_mesh_flag(flags->no_mesh),
          {"--root", "DIR", "Read no resource outside DIR", &flags->root},
          colour_flag(flags->colour),
      },
      [flags] { return run_inspect(*flags); }};
}

}  // namespace rigcheck::cli
