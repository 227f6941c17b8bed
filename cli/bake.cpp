#include <fmt/format.h>
#include <unistd.h>

#include <memory>

#include "bake/annotations.hpp"
#include "bake/pose_file.hpp"
#include "bake_flags.hpp"
#include "diagnostics/errors.hpp"
#include "diagnostics/text.hpp"
#include "inputs.hpp"
#include "report/bake_summary.hpp"
#include "report/frame_table.hpp"

namespace rigcheck::cli {
namespace {

class BakeRun {
 public:
  explicit BakeRun(const BakeFlags& flags)
      : flags_(flags),
        request_(interpret(flags)),
        colour_(use_colour(flags.colour, ::isatty(STDERR_FILENO) == 1)),
        asset_(check_asset(read_input(request_.input), request_.input, request_.check)),
        options_(bake_options(
            flags, {recorded_tolerance(asset_.document.root()), recorded_thickness(asset_.document.root())})) {}

  void run() {
    // The rig is judged first: a file that cannot be read has no clips to choose from.
    require_defined_pose({});
    const std::vector<SharedTake> takes = choose_takes(asset_, request_.takes, warnings_);
    require_defined_pose(takes);
    note_single_frame(takes.front()->info());
    refuse_to_overwrite_resources();
    const Pipeline pipeline(asset_.rig, stages());
    count_other_errors();
    warn_of_animated_settings(asset_.document, takes, warnings_);
    print_diagnostic(format_warnings(warnings_, colour_));
    if (request_.output || flags_.report) {
      write_outputs(pipeline, takes);
    } else {
      OutputFile table("-");
      table.write(format_frame_table(pipeline, takes, request_.frames, use_colour(flags_.colour, table.is_terminal())));
      table.commit();
    }
  }

 private:
  void require_defined_pose(std::span<const SharedTake> takes) const {
    const auto refusal = find_refusal(asset_, takes);
    if (!refusal) return;
    print_diagnostic(format_causes(*refusal, request_.input, colour_));
    throw AssetError(fmt::format("cannot bake {}: there is no defined pose for {}", request_.input,
                                 listed(refusal->undefined, "and", 4)));
  }

  void note_single_frame(const TakeInfo& first) {
    if (flags_.apply && !first.instant) {
      throw UsageError("--apply writes a single frame, and the asset has clips; add --rest or --time");
    }
    options_.frame_asked = first.instant && (flags_.rest || flags_.time || flags_.apply || request_.takes.posed);
  }

  void refuse_to_overwrite_resources() const {
    for (const auto& output : {request_.output, flags_.report}) {
      for (const auto* resources : {&asset_.document.buffers, &asset_.document.images}) {
        for (const Resource& resource : *resources) {
          if (!output || !is_same_file(*output, resource.file)) continue;
          throw UsageError(fmt::format("{} holds data of the asset, and would be overwritten", quote(*output)));
        }
      }
    }
  }

  /// In the order in which they work on a frame.
  std::vector<SharedStage> stages() {
    std::vector<SharedStage> stages;
    if (flags_.pose) stages.push_back(override_stage(read_pose_file(*flags_.pose, asset_.rig, warnings_)));
    stages.push_back(constraint_stage(asset_.rig));
    stages.push_back(readout_stage(asset_.rig, options_.body));
    return stages;
  }

  void count_other_errors() {
    const std::size_t errors = count_by_severity(asset_.findings.items())[static_cast<std::size_t>(Severity::error)];
    if (errors == 0) return;
    warnings_.push_back(fmt::format("{} has {} that {} not affect the pose; validate gives details", request_.input,
                                    counted(errors, "error"), errors == 1 ? "does" : "do"));
  }

  [[nodiscard]] SaveOptions save_options(const std::string& path) const {
    // The loader has opened nothing outside the root, so all that it has read is allowed.
    return {path, flags_.output ? container_for_suffix(path).value() : asset_.document.container,
            flags_.root.has_value()};
  }

  void write_outputs(const Pipeline& pipeline, std::span<const SharedTake> takes) const {
    std::optional<OutputFile> baked;
    std::optional<OutputFile> report;
    if (request_.output) baked.emplace(*request_.output);
    if (flags_.report) report.emplace(*flags_.report);
    const std::string path = request_.output.value_or("");
    BakeSummary summary;
    if (baked) summary = bake_asset(asset_.document, pipeline, takes, options_, save_options(path), *baked);
    if (report) write_frame_report(pipeline, takes, request_.frames, *report);
    if (baked) baked->finish();
    if (report) report->commit();
    if (!baked) return;
    baked->commit();
    print_diagnostic(format_warnings(summary.warnings, colour_) + format_bake_summary(summary, path));
  }

  const BakeFlags& flags_;
  BakeRequest request_;
  bool colour_;
  CheckedAsset asset_;
  BakeOptions options_;
  std::vector<std::string> warnings_;
};

}  // namespace

Command bake_command() {
  const auto flags = std::make_shared<BakeFlags>();
  return {"bake", "Solve constraints, seats and virtual transforms, and write the result as plain keys",
          "  gltf-rigcheck bake avatar.glb                     Show what resolves, as a table\n"
          "  gltf-rigcheck bake avatar.glb -o baked.glb        Bake every clip\n"
          "  gltf-rigcheck bake chair.gltf --rest --report -   Print seat targets as JSON",
          declare_bake_flags(*flags), [flags] {
            BakeRun(*flags).run();
            return ExitStatus::done;
          }};
}

}  // namespace rigcheck::cli
