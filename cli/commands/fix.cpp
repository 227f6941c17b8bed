#include "ops/fix.hpp"

#include <memory>
#include <variant>

#include <fmt/format.h>

#include "base/ordered_jobs.hpp"
#include "base/text/text.hpp"
#include "cli/commands/fix_targets.hpp"
#include "cli/flag_values.hpp"
#include "cli/flags.hpp"
#include "cli/messages/diagnostics.hpp"
#include "cli/messages/progress.hpp"
#include "cli/overwrite.hpp"
#include "platform/files.hpp"
#include "platform/output_file.hpp"
#include "platform/process.hpp"
#include "report/repairs/fix_report.hpp"

namespace rigcheck::cli {
namespace {

struct FixFlags {
  std::vector<std::string> paths;
  std::optional<std::string> output;
  bool in_place = false;
  bool dry_run = false;
  bool unsafe = false;
  std::vector<std::string> only;
  std::vector<std::string> ignore;
  std::string format = "text";
  std::optional<std::string> root;
  std::optional<std::string> jobs;
  bool verbose = false;
  std::string colour = "auto";
};

struct Mended {
  FixReport report;
  std::string written;  ///< This names the file that was written, if one was.
};

/// Mending an asset gives a report, or the reason why there is none.
using MendedOrError = std::variant<Mended, std::string>;

FixTargets targets_of(const FixFlags& flags) {
  if (flags.paths.empty()) throw FlagError("fix takes a PATH, which is an asset or a folder of them");
  if (!flags.output && !flags.in_place && !flags.dry_run)
    throw FlagError("say where the result goes, with -o OUT or --in-place, or only list the changes with --dry-run");
  for (const std::string& path : flags.paths) {
    if (flags.in_place && !flags.output && (path == kStandardStream || files().is_open_stream(path)))
      throw FlagError("--in-place cannot rewrite standard input or another open stream; give -o OUT");
  }
  FixTargets targets = find_fix_targets(flags.paths, flags.output, flags.in_place);
  for (const auto& [input, output] : targets.files) {
    if (flags.in_place && output && !is_same_file(*output, input)) throw FlagError("give either -o or --in-place");
  }
  return targets;
}

class FixRun {
 public:
  explicit FixRun(const FixFlags& flags)
      : flags_(flags),
        options_{flags.unsafe, codes_of("--only", flags.only), codes_of("--ignore", flags.ignore),
                 read_root(flags.root)},
        targets_(targets_of(flags)),
        jobs_(job_count(flags.jobs)),
        text_{use_colour(flags.colour, listing_.is_terminal()),   flags.verbose, flags.dry_run,
              targets_.files.size() + targets_.faults.size() > 1, kVerboseHint,  kFixCommands} {}

  ExitStatus run() {
    for (const std::string& fault : targets_.faults) take(fault);
    const std::size_t count = targets_.files.size();
    const auto status = [&](std::size_t next) {
      return next == count ? "" : fmt::format("mending {} of {}: {}", next + 1, count, targets_.files[next].input);
    };
    {
      Progress progress(status(0));
      run_ordered(
          {count, jobs_}, [this](std::size_t index) { return outcome_of(targets_.files[index]); },
          [&](std::size_t index, const MendedOrError& outcome) {
            progress.make_way([&] { take(outcome); });
            progress.set(status(index + 1));
          });
    }
    listing_.write(flags_.format == "json" ? fix_run_json(json_reports_, summary_) : fix_summary_text(summary_, text_));
    listing_.commit();
    if (summary_.unreadable > 0) return ExitStatus::usage_fault;
    return summary_.failed > 0 ? ExitStatus::asset_fault : ExitStatus::done;
  }

 private:
  [[nodiscard]] Mended mend(const FixTarget& target) const {
    FixOptions options = options_;
    options.output = target.output;
    if (target.output && !targets_.is_into_folder && !flags_.in_place)
      options.container = container_for_suffix(*target.output);
    const Host host = system_host(std::max<std::size_t>(jobs_ / targets_.files.size(), 1));
    FixResult result = fix(files().read_input(target.input), target.input, options, host);
    const Path path = target.output.value_or(target.input);
    refuse_to_overwrite_resources(path, result.asset.document());
    if (flags_.dry_run || (flags_.in_place && result.report.changes.empty())) return {std::move(result.report), ""};

    if (targets_.is_into_folder) platform::make_folders(path.parent_path());
    platform::OutputFile output(path);
    result.content.write_to(output);
    output.commit();
    return {std::move(result.report), path.string()};
  }

  [[nodiscard]] MendedOrError outcome_of(const FixTarget& target) const {
    try {
      return mend(target);
    } catch (const Error& error) {
      return worded(error);
    } catch (const std::bad_alloc&) {
      return fmt::format("cannot mend {}: {}", target.input, platform::out_of_memory());
    } catch (const std::exception& error) {
      return fmt::format("cannot mend {}: internal fault: {}", target.input, error.what());
    }
  }

  void take(const MendedOrError& outcome) {
    if (const auto* fault = std::get_if<std::string>(&outcome)) {
      print_error(*fault);
      ++summary_.unreadable;
      return;
    }
    const auto& [report, written] = std::get<Mended>(outcome);
    summary_.add(report);
    std::vector<Note> warnings = report.warnings;
    for (Note& warning : warnings) warning.before.insert(0, report.left.uri + ": ");
    print_diagnostic(format_notes({warnings, {}}, {false, flags_.verbose}));
    if (flags_.format == "json") {
      json_reports_.push_back(fix_json(report, written));
      return;
    }
    // What was written stays written if the run is cut short, so it is told of at once.
    listing_.write(fix_text(report, written, text_));
    listing_.flush();
  }

  const FixFlags& flags_;
  FixOptions options_;
  FixTargets targets_;
  std::size_t jobs_;
  platform::OutputFile listing_{kStandardStream};
  FixTextOptions text_;
  FixSummary summary_;
  std::vector<std::string> json_reports_;
};

}  // namespace

Command fix_command() {
  const auto flags = std::make_shared<FixFlags>();
  return {
      "fix",
      "Mend the faults that have one right repair, and list each change",
      {{"avatar.vrm -o mended.vrm", "Mend one file"},
       {"assets --dry-run", "List what would change in a folder"},
       {"assets --in-place", "Mend every asset in it"},
       {"hero.glb --unsafe -o mended.glb", "Also make repairs that change how it moves"}},
      {
          {"PATH", "PATH...", "Assets, folders of them, or - for standard input", &flags->paths},
          {"-o,--output", "OUT", "Write to this file or folder, even if errors are left (status 1)", &flags->output},
          {"--in-place", "", "Write over each asset that changes", &flags->in_place},
          {"--dry-run", "", "List the changes, and write nothing", &flags->dry_run},
          {"--unsafe", "", "Also make repairs that guess, or change how the asset looks or moves", &flags->unsafe},
          {"--only", "CODE,...", "Mend only the findings of these rules; a trailing * matches a prefix", &flags->only},
          {"--ignore", "CODE,...", "Leave the findings of these rules as they are", &flags->ignore},
          {"--format", "FORMAT", "text or json", &flags->format, {"text", "json"}},
          {"--root", "DIR", "Read no resource outside DIR", &flags->root},
          {"-j,--jobs", "N", "Mend this many files at once (default: one for each processor)", &flags->jobs},
          {"-v,--verbose", "", "List every change and every finding on its own", &flags->verbose},
          colour_flag(flags->colour),
      },
      [flags] { return FixRun(*flags).run(); }};
}

}  // namespace rigcheck::cli
