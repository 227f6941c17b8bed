#include <memory>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "cli/commands/bake_flags.hpp"
#include "cli/commands/bake_summary.hpp"
#include "cli/inputs.hpp"
#include "cli/overwrite.hpp"
#include "cli/progress.hpp"
#include "cli/wording.hpp"
#include "ops/bake_asset/annotations.hpp"
#include "ops/bake_plan/posing_remarks.hpp"
#include "platform/output_file.hpp"
#include "platform/terminal.hpp"
#include "report/frames/frame_table.hpp"
#include "report/page/html_page.hpp"

namespace rigcheck::cli {
namespace {

class BakeRun {
 public:
  BakeRun(const BakeFlags& flags, const Voice& voice)
      : flags_(flags),
        request_(interpret(flags)),
        voice_(voice),
        host_(system_host(request_.frames.threads)),
        asset_(check_asset(files().read_input(request_.input), request_.input, request_.check, host_)),
        plan_(asset_, request_.plan, request_.check, host_, notes_),
        options_(bake_options(flags, {recorded_tolerance(asset_.document().root()), plan_.body()})) {}

  void run() {
    note_single_frame(plan_.takes().front()->info());
    for (const Document* document : plan_.documents()) {
      for (const auto& output : {request_.output, flags_.report, flags_.preview})
        refuse_to_overwrite_resources(output.value_or(""), *document);
    }
    count_other_errors();
    if (flags_.in_place && !is_same_file(request_.output.value_or(""), request_.input))
      notes_.warnings.emplace_back("--in-place has no effect, since -o names another file");
    if (options_.is_posed)
      std::ranges::copy(posing_remarks(plan_.pipeline(), plan_.takes()), std::back_inserter(notes_.remarks));
    print_diagnostic(format_notes(notes_, voice_));
    if (request_.output || flags_.report || flags_.preview) {
      write_outputs();
    } else {
      platform::OutputFile table("-");
      std::optional<Progress> progress(std::in_place, "solving " + request_.input);
      const std::string text = format_frame_table(plan_.pipeline(), plan_.takes(), request_.frames,
                                                  use_colour(flags_.colour, table.is_terminal()));
      progress.reset();
      table.write(text);
      table.commit();
    }
  }

 private:
  void note_single_frame(const TakeInfo& first) {
    if (flags_.apply && !first.instant)
      throw FlagError("--apply writes a single frame, and a whole clip would play; add --rest or --time");
    options_.is_posed = request_.plan.is_posed();
    options_.frame_asked = first.instant && (flags_.rest || flags_.time || flags_.apply || options_.is_posed);
  }

  void count_other_errors() {
    constexpr auto kError = static_cast<std::size_t>(Severity::error);
    const std::size_t errors = count_by_severity(asset_.findings.items())[kError] + asset_.findings.left_out()[kError];
    if (errors == 0) return;
    notes_.warnings.push_back(fmt::format("{} has {} that {} not affect the pose; validate gives details",
                                          request_.input, counted(errors, "error"), errors == 1 ? "does" : "do"));
  }

  [[nodiscard]] SaveOptions save_options(const std::string& path) const {
    // The loader has opened nothing outside the root, so all that it has read is allowed.
    return {path, flags_.output ? container_for_suffix(path).value() : asset_.document().container,
            flags_.root.has_value()};
  }

  void write_outputs() {
    std::optional<platform::OutputFile> baked;
    std::optional<platform::OutputFile> report;
    std::optional<platform::OutputFile> preview;
    if (request_.output) baked.emplace(*request_.output);
    if (flags_.report) report.emplace(*flags_.report);
    if (flags_.preview) preview.emplace(*flags_.preview);

    const std::string path = request_.output.value_or("");
    BakeSummary summary;
    std::optional<Progress> progress(std::in_place, "baking " + request_.input);
    options_.on_step = request_.frames.on_step = [&](std::string text) {
      if (progress) progress->set(std::move(text));
    };
    if (baked)
      summary =
          bake_asset(asset_.document(), plan_.pipeline(), plan_.takes(), options_, save_options(path), files(), *baked);
    if ((report && report->is_terminal()) || (preview && preview->is_terminal())) progress.reset();
    if (report) write_frame_report(plan_.pipeline(), plan_.takes(), request_.frames, *report);
    options_.on_step("drawing " + request_.input);
    if (preview)
      preview->write(preview_page(asset_, make_default_report(asset_, request_.input),
                                  {plan_.pipeline(), plan_.takes(), options_.tolerance, summary.takes}));
    progress.reset();

    for (const auto step : {&platform::OutputFile::finish, &platform::OutputFile::commit}) {
      for (std::optional<platform::OutputFile>* output : {&report, &preview, &baked}) {
        if (*output) (**output.*step)();
      }
    }
    if (baked) print_diagnostic(format_notes({summary.warnings, {}}, voice_) + format_bake_summary(summary, path));
    if (preview && flags_.preview != "-") print_diagnostic(fmt::format("wrote {}\n", printable(*flags_.preview)));
  }

  const BakeFlags& flags_;
  BakeRequest request_;
  Voice voice_;
  Host host_;
  CheckedAsset asset_;
  Notes notes_;
  BakePlan plan_;
  BakeOptions options_;
};

ExitStatus bake(const BakeFlags& flags) {
  const Voice voice{use_colour(flags.colour, platform::is_terminal(platform::Stream::error)), flags.verbose};
  try {
    std::optional<Progress> progress(std::in_place, "reading");
    BakeRun run(flags, voice);
    progress.reset();
    run.run();
    return ExitStatus::done;
  } catch (const UndefinedPose& refusal) {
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
          [flags] { return bake(*flags); }};
}

}  // namespace rigcheck::cli
