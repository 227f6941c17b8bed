#include "ops/bake.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "ops/bake_plan/posing_remarks.hpp"

namespace rigcheck {
namespace {

KeySettings key_settings(const BakePlan& plan, const BakeOptions& options, const Host& host) {
  const bool is_one_frame = plan.takes.front()->info().instant.has_value();
  if (options.apply && !is_one_frame)
    throw UsageError(ErrorCode::apply_without_frame, "only a single frame can be applied, and a whole clip would play");
  const TakeRequest& asked = options.plan.takes;
  const bool is_posed = options.plan.is_posed();
  return {.tolerance = completed(options.tolerance, completed(plan.asset.document().extras().tolerance())),
          .body = plan.body,
          .markers = options.markers,
          .strip = options.strip,
          .apply = options.apply,
          .springs = options.plan.springs.has_value(),
          .is_posed = is_posed,
          .frame_asked = is_one_frame && (asked.rest || asked.time || options.apply || is_posed),
          .threads = host.threads,
          .on_step = options.on_step};
}

void note_other_errors(const CheckedAsset& asset, Notes& notes) {
  constexpr auto kError = static_cast<std::size_t>(Severity::error);
  const std::size_t errors = count_by_severity(asset.findings.items())[kError] + asset.findings.left_out()[kError];
  if (errors == 0) return;
  notes.warnings.emplace_back(NoteCode::other_errors,
                              fmt::format("{} has {} that {} not affect the pose", asset.document().path.string(),
                                          counted(errors, "error"), errors == 1 ? "does" : "do"));
}

/// The keys would be right, and the character would still look exploded.
void note_misfit(const CheckedAsset& asset, Notes& notes) {
  if (std::ranges::count(asset.findings.items(), Code::SKIN_MESH_OFF_SKELETON, &Finding::code) == 0) return;
  notes.warnings.emplace_back(NoteCode::other_errors,
                              fmt::format("{} has a mesh that is off its skeleton, and will be so in every pose",
                                          asset.document().path.string()));
}

}  // namespace

BakeResult bake(SharedBytes bytes, const Path& path, const BakeOptions& options, const Host& host) {
  const CheckOptions check{options.root, {.plays_clips = true}};
  Notes notes;
  BakePlan plan = plan_bake(check_asset(std::move(bytes), path, check, host), options.plan, check, host, notes);
  const KeySettings settings = key_settings(plan, options, host);
  note_other_errors(plan.asset, notes);
  note_misfit(plan.asset, notes);
  if (settings.is_posed)
    std::ranges::copy(posing_remarks(plan.pipeline, plan.takes), std::back_inserter(notes.remarks));
  if (options.output && !options.strip && !options.apply && !plan.takes.front()->simulated().empty()) {
    notes.remarks.emplace_back(NoteCode::springs_kept,
                               Note("a VRM runtime swings the springs itself, and will ignore their keys"));
  }
  options.on_planned(plan, notes);

  std::optional<BakedAsset> baked;
  if (const auto& output = options.output) {
    const Document& document = plan.asset.document();
    // With a root, nothing outside it has been opened, so all that has been read may be embedded.
    const SaveOptions save{output->path, output->container.value_or(document.container), options.root.has_value()};
    baked = bake_asset(document, plan.pipeline, plan.takes, settings, save, host.files);
  }
  AssetReport report = make_default_report(plan.asset);
  return {std::move(plan), std::move(report), std::move(notes), settings.tolerance, std::move(baked)};
}

}  // namespace rigcheck
