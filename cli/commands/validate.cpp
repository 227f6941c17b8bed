#include "ops/validate.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <variant>

#include <fmt/format.h>

#include "base/ordered_jobs.hpp"
#include "base/text/text.hpp"
#include "cli/commands/validate_flags.hpp"
#include "cli/flag_values.hpp"
#include "cli/messages/progress.hpp"
#include "cli/messages/wording.hpp"
#include "cli/overwrite.hpp"
#include "platform/output_file.hpp"
#include "platform/process.hpp"

namespace rigcheck::cli {
namespace {

/// Checking an asset gives a report, or the reason why there is none.
using Outcome = std::variant<AssetReport, std::string>;

class ValidateRun {
 public:
  explicit ValidateRun(const ValidateFlags& flags)
      : flags_(flags),
        book_(files(), given_rules(flags)),
        inputs_(chosen_inputs(flags)),
        jobs_(job_count(flags.jobs)),
        output_(flags.output),
        writer_(chosen_writer(
            flags, {files(), use_colour(flags.colour, output_.is_terminal()), flags.verbose, inputs_.files.size(),
                    platform::environment_variable("GITHUB_WORKSPACE"), kVerboseHint, kFixCommands, !flags.no_mesh})) {
    for (const std::string& file : inputs_.files) rules_.push_back(&book_.rules_for(file));
    refuse_to_overwrite_inputs();
    if (flags.format == "text") warn_of_text_in(flags.output);
    if (!flags.write_baseline) return;
    new_baseline_.emplace(files(), *flags.write_baseline, /*may_be_new=*/true);
    baseline_output_.emplace(*flags.write_baseline);
  }

  ExitStatus run() {
    output_.write(writer_->begin());
    check_all();
    output_.write(writer_->end(summary_));
    if (new_baseline_) {
      baseline_output_->write(new_baseline_->text());
      baseline_output_->finish();
    }
    output_.commit();
    if (const std::string warning = writer_->warning(); !warning.empty())
      print_diagnostic(fmt::format("warning: {}\n", warning));
    if (new_baseline_) {
      baseline_output_->commit();
      print_diagnostic(fmt::format("wrote {}, which accepts these findings\n", printable(*flags_.write_baseline)));
    }
    if (summary_.unreadable > 0) return ExitStatus::usage_fault;
    return summary_.failed > 0 ? ExitStatus::asset_fault : ExitStatus::done;
  }

 private:
  void refuse_to_overwrite_inputs() const {
    if (flags_.output == "-") return;
    std::vector<Path> files = book_.files_read();
    files.insert(files.end(), inputs_.files.begin(), inputs_.files.end());
    files.insert(files.end(), {flags_.files_from.value_or(""), flags_.write_baseline.value_or("")});
    for (const Path& file : files) refuse_to_overwrite(flags_.output, "the report", file);
    refuse_to_overwrite_asset(flags_.output, "the report");
  }

  void check_all() {
    const std::size_t count = inputs_.files.size();
    const auto status = [&](std::size_t next) {
      return next == count ? "" : fmt::format("validating {} of {}: {}", next + 1, count, inputs_.files[next]);
    };
    for (const auto& [folder, reason] : inputs_.faults) take(folder, reason);
    const bool is_live = output_.is_terminal();
    Progress progress(status(0));
    run_ordered(
        {count, jobs_, /*most_waiting=*/32}, [this](std::size_t index) { return check(index); },
        [&](std::size_t index, const Outcome& outcome) {
          const auto* report = std::get_if<AssetReport>(&outcome);
          if (new_baseline_ && report != nullptr)
            new_baseline_->record(report->uri, report->findings, rules_[index]->policy);
          progress.make_way([&] {
            take(inputs_.files[index], outcome);
            if (is_live) output_.flush();
          });
          progress.set(status(index + 1));
        });
  }

  [[nodiscard]] Outcome check(std::size_t index) const {
    const std::string& file = inputs_.files[index];

    try {
      const Host host = system_host(std::max<std::size_t>(jobs_ / inputs_.files.size(), 1));
      auto [asset, report] =
          validate(files().read_input(file), file, {*rules_[index], new_baseline_.has_value()}, host);
      refuse_to_overwrite_resources(flags_.output, asset.document());
      report.attachment = writer_->attach(asset, report);
      // The process is about to end, which frees a large asset sooner than taking it apart would.
      [[maybe_unused]] static const Analysis* volatile left_to_the_system = nullptr;
      if (inputs_.files.size() == 1) left_to_the_system = asset.analysis.release();
      return std::move(report);
    } catch (const WouldOverwrite&) {
      throw;
    } catch (const UsageError& error) {
      return worded(error);
    } catch (const std::bad_alloc&) {
      const bool shares_memory = jobs_ > 1 && inputs_.files.size() > 1;
      return fmt::format("cannot check {}: {}{}", file, platform::out_of_memory(),
                         shares_memory ? "; --jobs 1 needs less" : "");
    } catch (const std::exception& error) {
      return fmt::format("cannot check {}: internal fault: {}", file, error.what());
    }
  }

  void take(const std::string& file, const Outcome& outcome) {
    if (const auto* report = std::get_if<AssetReport>(&outcome)) {
      summary_.add(*report);
      output_.write(writer_->add(*report));
      return;
    }
    print_error(std::get<std::string>(outcome));
    ++summary_.unreadable;
    output_.write(writer_->add_unreadable(file, std::get<std::string>(outcome)));
  }

  const ValidateFlags& flags_;
  RuleBook book_;
  Inputs inputs_;
  std::size_t jobs_;
  platform::OutputFile output_;
  std::unique_ptr<ReportWriter> writer_;
  std::vector<const AssetRules*> rules_;  ///< Each of `inputs_.files` has its rules at the same index.
  std::optional<Baseline> new_baseline_;
  std::optional<platform::OutputFile> baseline_output_;
  RunSummary summary_;
};

}  // namespace

Command validate_command() {
  const auto flags = std::make_shared<ValidateFlags>();
  return {"validate",
          "Check assets, and say what to change",
          {{"avatar.vrm", "Check one file"},
           {"hero.glb --target three,godot", "Check it against two engines"},
           {"assets --format html -o report.html", "Check a folder, with pictures"},
           {"assets --write-baseline known.json", "Accept what is wrong today"},
           {"assets --baseline known.json --format github", "Fail only on what is new"}},
          declare_validate_flags(*flags),
          [flags] { return ValidateRun(*flags).run(); }};
}

}  // namespace rigcheck::cli
