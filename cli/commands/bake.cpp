#include <memory>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/commands/bake_flags.hpp"
#include "cli/commands/bake_summary.hpp"
#include "cli/inputs.hpp"
#include "cli/messages/diagnostics.hpp"
#include "cli/messages/progress.hpp"
#include "cli/messages/wording.hpp"
#include "cli/overwrite.hpp"
#include "platform/output_file.hpp"
#include "platform/terminal.hpp"
#include "report/frames/frame_table.hpp"
#include "report/page/html_page.hpp"

namespace rigcheck::cli {
namespace {

class BakeRun {
 public:
  BakeRun(const BakeFlags& flags, const Voice& voice) : flags_(flags), request_(interpret(flags)), voice_(voice) {
    request_.options.on_planned = [this](const BakePlan& plan, const Notes& notes) { prepare(plan, notes); };
    request_.options.on_step = request_.frames.on_step = [this](std::string text) {
      if (progress_) progress_->set(std::move(text));
    };
  }

  void run() {
    progress_.emplace("reading");
    const BakeResult result = bake(files().read_input(request_.input), request_.input, request_.options,
                                   system_host(request_.frames.threads));
    if (baked_ || report_ || preview_) {
      write_outputs(result);
    } else {
      write_table(result.plan);
    }
  }

 private:
  /// Does all that can fail or has to be said before the long work starts, which includes opening the outputs.
  void prepare(const BakePlan& plan, Notes notes) {
    progress_.reset();
    const auto& output = request_.options.output;
    const Path baked = output ? output->path : Path();
    const auto protect = [&](const CheckedAsset& asset) {
      for (const Path& path : {baked, Path(flags_.report.value_or("")), Path(flags_.preview.value_or(""))})
        refuse_to_overwrite_resources(path, asset.document());
    };
    protect(plan.asset);
    std::ranges::for_each(plan.others, protect);
    if (flags_.in_place && !is_same_file(baked, request_.input))
      notes.warnings.emplace_back("--in-place has no effect, since -o names another file");
    print_diagnostic(format_notes(notes, voice_));

    if (output) baked_.emplace(baked);
    if (flags_.report) report_.emplace(*flags_.report);
    if (flags_.preview) preview_.emplace(*flags_.preview);
    progress_.emplace((baked_ || report_ || preview_ ? "baking " : "solving ") + request_.input);
  }

  void write_table(const BakePlan& plan) {
    platform::OutputFile table(kStandardStream);
    const std::string text =
        format_frame_table(plan.pipeline, plan.takes, request_.frames, use_colour(flags_.colour, table.is_terminal()));
    progress_.reset();
    table.write(text);
    table.commit();
  }

  void write_outputs(const BakeResult& result) {
    const BakePlan& plan = result.plan;
    if (baked_) result.baked->content.write_to(*baked_);
    if ((report_ && report_->is_terminal()) || (preview_ && preview_->is_terminal())) progress_.reset();
    if (report_) write_frame_report(plan.pipeline, plan.takes, request_.frames, *report_);
    if (preview_) {
      request_.options.on_step("drawing " + request_.input);
      const BakePreview preview{result, [](const Note& note) { return worded(note); }, /*finds_jumps=*/true};
      preview_->write(preview_page(preview, !flags_.no_mesh));
    }
    progress_.reset();
    // No output gets its name until all of them are whole.
    for (const auto step : {&platform::OutputFile::finish, &platform::OutputFile::commit}) {
      for (std::optional<platform::OutputFile>* output : {&report_, &preview_, &baked_}) {
        if (*output) (**output.*step)();
      }
    }
    if (baked_) {
      print_diagnostic(format_notes({result.baked->warnings, {}}, voice_) +
                       format_bake_summary(*result.baked, request_.options.output->path.string()));
    }
    if (preview_ && flags_.preview != kStandardStream)
      print_diagnostic(fmt::format("wrote {}\n", printable(*flags_.preview)));
  }

  const BakeFlags& flags_;
  BakeRequest request_;
  Voice voice_;
  std::optional<platform::OutputFile> baked_;
  std::optional<platform::OutputFile> report_;
  std::optional<platform::OutputFile> preview_;
  std::optional<Progress> progress_;
};

ExitStatus run_bake(const BakeFlags& flags) {
  const Voice voice{use_colour(flags.colour, platform::is_terminal(platform::Stream::error)), flags.verbose};
  try {
    BakeRun(flags, voice).run();
    return ExitStatus::done;
  } catch (const FaultyAsset& refusal) {
    print_diagnostic(format_causes(refusal, voice) + format_refusal(refusal, voice));
  } catch (const AssetError& refusal) {
    print_diagnostic(format_refusal(refusal, voice));
  } catch (const UsageError& refusal) {
    print_diagnostic(format_refusal(refusal, voice));
    return ExitStatus::usage_fault;
  }
  return ExitStatus::asset_fault;
}

}  // namespace

Command bake_command() {
  const auto flags = std::make_shared<BakeFlags>();
  return {"bake",
          "Solve constraints, seats and virtual transforms, and write the result as plain keys",
          {{"avatar.glb -o baked.glb", "Bake every clip"},
           {"avatar.glb", "Show what resolves, as a table"},
           {"avatar.vrm --motion walk.vrma -o walking.glb", "Bake a motion onto an avatar"},
           {"avatar.vrm --sit chair.gltf --preview seat.html", "See how an avatar sits"},
           {"chair.gltf --rest --report -", "Print seat targets as JSON"}},
          declare_bake_flags(*flags),
          [flags] { return run_bake(*flags); }};
}

}  // namespace rigcheck::cli
