#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "bake_flags.hpp"
#include "diagnostics/errors.hpp"
#include "diagnostics/text.hpp"
#include "document/output_file.hpp"
#include "flags.hpp"
#include "inputs.hpp"
#include "report/json_report.hpp"
#include "report/text_report.hpp"

namespace rigcheck::cli {
namespace {

struct ValidateFlags {
  std::vector<std::string> paths;
  std::string format = "text";
  std::string output = "-";
  std::string colour = "auto";
  bool verbose = false;
  bool fail_on_unchecked = false;
};

ExitStatus validate(const ValidateFlags& flags) {
  const Inputs inputs = find_inputs(flags.paths);
  for (const std::string& fault : inputs.faults) print_error(fault);
  if (inputs.files.empty()) throw UsageError("found no .gltf, .glb, .vrm or .vrma file to validate");
  for (const std::string& file : inputs.files) {
    if (is_same_file(flags.output, file)) throw UsageError(fmt::format("the report would overwrite {}", quote(file)));
  }
  OutputFile output(flags.output);
  const TextOptions text{use_colour(flags.colour, output.is_terminal()), flags.verbose};
  const auto writer = flags.format == "json" ? json_writer() : text_writer(text);
  RunSummary summary;
  summary.unreadable = inputs.faults.size();
  output.write(writer->begin());
  for (const std::string& file : inputs.files) {
    std::optional<FileBytes> bytes;
    try {
      bytes = read_input(file);
    } catch (const UsageError& error) {
      print_error(error.what());
      ++summary.unreadable;
      continue;
    }
    const AssetReport report = make_report(check_asset(std::move(*bytes), file, {}), file);
    summary.add(report,
                count_by_severity(report.findings)[0] > 0 || (flags.fail_on_unchecked && !report.unchecked.empty()));
    output.write(writer->add(report));
  }
  output.write(writer->end(summary));
  output.commit();
  if (summary.unreadable > 0) return ExitStatus::usage_fault;
  return summary.failed > 0 ? ExitStatus::asset_fault : ExitStatus::done;
}

}  // namespace

Command validate_command() {
  const auto flags = std::make_shared<ValidateFlags>();
  return {"validate",
          "Check assets, and say what to change",
          "  gltf-rigcheck validate avatar.vrm                 Check one file\n"
          "  gltf-rigcheck validate assets --format json       Check a folder, for a program to read",
          {
              {"PATH", "PATH...", "Files, folders, or - for standard input", &flags->paths},
              {"--format", "FORMAT", "text or json", &flags->format, {"text", "json"}},
              {"-o,--output", "FILE", "Write the report here and not to standard output", &flags->output},
              {"--fail-on-unchecked", "", "Also fail if anything could not be checked", &flags->fail_on_unchecked},
              {"-v,--verbose", "", "Also list information and hints", &flags->verbose},
              colour_flag(flags->colour),
          },
          [flags] { return validate(*flags); }};
}

}  // namespace rigcheck::cli
