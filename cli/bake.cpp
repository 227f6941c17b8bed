#include <fmt/format.h>
#include <unistd.h>

#include <memory>

#include "bake/annotations.hpp"
#include "bake_flags.hpp"
#include "diagnostics/errors.hpp"
#include "diagnostics/text.hpp"
#include "inputs.hpp"
#include "report/bake_summary.hpp"
#include "report/frame_remarks.hpp"
#include "report/frame_table.hpp"

namespace rigcheck::cli {
namespace {

class BakeRun {
 public:
  BakeRun(const BakeFlags& flags, bool colour)
      : flags_(flags),
        request_(interpret(flags)),
        colour_(colour),
        asset_(check_asset(read_input(request_.input), request_.input, request_.check)),
        plan_(asset_, request_.plan, request_.check, notes_),
        options_(bake_options(flags, {recorded_tolerance(asset_.document.root()), plan_.body()})) {}

  void run() {
    note_single_frame(plan_.takes().front()->info());
    for (const Document* document : plan_.documents()) {
      refuse_to_overwrite_resources(*document);
    }
    count_other_errors();
    if (options_.is_posed) remark_on_first_frame(plan_.takes().front());
    print_diagnostic(format_notes(notes_, colour_));
    if (request_.output || flags_.report) {
      write_outputs();
    } else {
      OutputFile table("-");
      table.write(format_frame_table(plan_.pipeline(), plan_.takes(), request_.frames,
                                     use_colour(flags_.colour, table.is_terminal())));
      table.commit();
    }
  }

 private:
  void note_single_frame(const TakeInfo& first) {
    if (flags_.apply && !first.instant)
      throw UsageError("--apply writes a single frame, and a whole clip would play; add --rest or --time");
    options_.is_posed = request_.plan.is_posed();
    options_.frame_asked = first.instant && (flags_.rest || flags_.time || flags_.apply || options_.is_posed);
  }

  void refuse_to_overwrite_resources(const Document& document) const {
    for (const auto& output : {request_.output, flags_.report}) {
      for (const auto* resources : {&document.buffers, &document.images}) {
        for (const Resource& resource : *resources) {
          if (!output || !is_same_file(*output, resource.file)) continue;
          throw UsageError(
              fmt::format("{} holds data of {}, and would be overwritten", quote(*output), document.path.string()));
        }
      }
    }
  }

  void remark_on_first_frame(const SharedTake& take) {
    const auto instant = take->info().instant;
    for (const std::string& remark : frame_remarks(Player(plan_.pipeline(), take).solve(instant.value_or(0)))) {
      notes_.remarks.push_back(instant ? remark
                                       : fmt::format("at the start of {}, {}", take_label(take->info()), remark));
    }
  }

  void count_other_errors() {
    const std::size_t errors = count_by_severity(asset_.findings.items())[static_cast<std::size_t>(Severity::error)];
    if (errors == 0) return;
    notes_.warnings.push_back(fmt::format("{} has {} that {} not affect the pose; validate gives details",
                                          request_.input, counted(errors, "error"), errors == 1 ? "does" : "do"));
  }

  [[nodiscard]] SaveOptions save_options(const std::string& path) const {
    // The loader has opened nothing outside the root, so all that it has read is allowed.
    return {path, flags_.output ? container_for_suffix(path).value() : asset_.document.container,
            flags_.root.has_value()};
  }

  void write_outputs() const {
    std::optional<OutputFile> baked;
    std::optional<OutputFile> report;
    if (request_.output) baked.emplace(*request_.output);
    if (flags_.report) report.emplace(*flags_.report);
    const std::string path = request_.output.value_or("");

    BakeSummary summary;
    if (baked)
      summary = bake_asset(asset_.document, plan_.pipeline(), plan_.takes(), options_, save_options(path), *baked);
    if (report) write_frame_report(plan_.pipeline(), plan_.takes(), request_.frames, *report);
    if (baked) baked->finish();
    if (report) report->commit();
    if (!baked) return;
    baked->commit();
    print_diagnostic(format_notes({summary.warnings, {}}, colour_) + format_bake_summary(summary, path));
  }

  const BakeFlags& flags_;
  BakeRequest request_;
  bool colour_;
  CheckedAsset asset_;
  Notes notes_;
  BakePlan plan_;
  BakeOptions options_;
};

ExitStatus bake(const BakeFlags& flags) {
  const bool colour = use_colour(flags.colour, ::isatty(STDERR_FILENO) == 1);
  try {
    BakeRun(flags, colour).run();
  } catch (const UndefinedPose& refusal) {
    print_diagnostic(format_causes(refusal, colour));
    throw;
  }
  return ExitStatus::done;
}

}  // namespace

Command bake_command() {
  const auto flags = std::make_shared<BakeFlags>();
  return {"bake", "Solve constraints, seats and virtual transforms, and write the result as plain keys",
          "  gltf-rigcheck bake avatar.glb                                Show what resolves, as a table\n"
          "  gltf-rigcheck bake avatar.glb -o baked.glb                   Bake every clip\n"
          "  gltf-rigcheck bake avatar.vrm --motion walk.vrma -o a.glb    Bake a motion onto an avatar\n"
          "  gltf-rigcheck bake avatar.vrm --sit chair.gltf -o a.glb      Seat an avatar\n"
          "  gltf-rigcheck bake chair.gltf --rest --report -              Print seat targets as JSON",
          declare_bake_flags(*flags), [flags] { return bake(*flags); }};
}

}  // namespace rigcheck::cli
