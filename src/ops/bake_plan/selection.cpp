#include "ops/bake_plan/selection.hpp"

#include <set>

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text/name_lookup.hpp"
#include "base/text/text.hpp"
#include "gltf/views/channel_target.hpp"
#include "import/bvh/capture.hpp"
#include "import/gltf/extension_readers.hpp"
#include "rig/rig.hpp"

namespace rigcheck {
namespace {

std::set<std::size_t> chosen_clips(const CheckedAsset& asset, const TakeRequest& request, bool skips_generated_pose) {
  const std::vector<Clip>& clips = asset.rig().clips();
  std::set<std::size_t> chosen;
  const NameLookup lookup("clip", clips);
  for (const std::string& word : request.clips) chosen.insert(lookup.find(word));
  if (!chosen.empty()) return chosen;
  for (std::size_t i = 0; i < clips.size(); ++i) {
    if (!skips_generated_pose || request.time || !asset.document().extras().clip_origin(clips[i].animation).is_pose())
      chosen.insert(i);
  }
  return chosen;
}

/// Says whether `pointer` is one of `ancestors` or lies inside one.
bool is_within_any(std::string_view pointer, const std::set<std::string_view>& ancestors) {
  while (!ancestors.contains(pointer)) {
    const std::size_t slash = pointer.rfind('/');
    if (slash == std::string_view::npos) return false;
    pointer = pointer.substr(0, slash);
  }
  return true;
}

}  // namespace

void warn_of_time_past_end(const Clip& clip, double time, std::vector<Note>& warnings) {
  // The duration is a float, which the same decimal time may exceed.
  if (time <= clip.duration * (1 + 1e-6)) return;
  warnings.emplace_back(
      fmt::format("{} ends at {:g} s, so at {:g} s it holds its last pose", clip_label(clip), clip.duration, time));
}

std::vector<SharedTake> choose_takes(const CheckedAsset& asset, const TakeRequest& request, bool skips_generated_pose,
                                     std::vector<Note>& warnings) {
  const std::set<std::size_t> chosen = chosen_clips(asset, request, skips_generated_pose);
  if (request.time && chosen.empty())
    throw UsageError(ErrorCode::time_without_clip, "a time needs a clip, and the asset has none");
  if (request.rest || chosen.empty()) return {rest_take()};
  if (request.time) {
    const Clip& clip = asset.rig().clips()[*chosen.begin()];
    warn_of_time_past_end(clip, *request.time, warnings);
    return {clip_take(clip, request.time)};
  }
  std::vector<SharedTake> takes;
  takes.reserve(chosen.size());
  for (const std::size_t clip : chosen) takes.push_back(clip_take(asset.rig().clips()[clip]));
  return takes;
}

void warn_of_animated_settings(const Document& document, std::span<const SharedTake> takes,
                               std::vector<Note>& warnings) {
  for (const SharedTake& take : takes) {
    for (const JsonRef channel : document.root()["animations"].at(take->info().animation)["channels"]) {
      const std::string_view pointer = channel["target"].extension(kAnimationPointer)["pointer"].text();
      const auto is_inside = [&](const ExtensionReader& reader) {
        return pointer.find(fmt::format("/extensions/{}/", reader.name)) != std::string_view::npos;
      };
      if (pointer.empty() || std::ranges::none_of(extension_readers(), is_inside)) continue;
      warnings.push_back(fmt::format("{} keys {}, which is not played: the stored value is used",
                                     take_label(take->info()), quote(pointer)));
      break;
    }
  }
}

void note_capture(const CheckedAsset& motion, Notes& notes) {
  const auto& capture = motion.analysis->capture;
  if (!capture || !capture->file) return;
  const std::string file = motion.document().path.string();
  notes.remarks.emplace_back(fmt::format("measured in {}: {}", file, measured_text(capture->space)));
  for (const Finding& finding : motion.findings.items()) {
    notes.warnings.emplace_back(fmt::format("{}:{}: {} [{}]", file, finding.position.value_or(SourcePosition()).line,
                                            full_message(finding), rule_of(finding.code).code));
  }
}

void require_defined_pose(const CheckedAsset& asset, std::span<const SharedTake> takes) {
  std::set<std::optional<std::size_t>> played{std::nullopt};
  for (const SharedTake& take : takes) played.insert(take->info().animation);
  std::vector<std::string> undefined;
  std::set<std::string_view> named;
  std::set<std::string_view> pointers;
  for (const PoseGap& gap : asset.analysis->gaps()) {
    if (!played.contains(gap.animation)) continue;
    if (named.insert(gap.what).second) undefined.push_back(gap.what);
    pointers.insert(gap.pointers.begin(), gap.pointers.end());
  }
  if (undefined.empty()) return;
  std::vector<Finding> causes;
  // Findings come worst first. A lesser one is the cause only if there is no error, as with data at a remote address.
  for (const Finding& finding : asset.findings.items()) {
    if (!causes.empty() && finding.severity != causes.front().severity) break;
    if (is_within_any(finding.pointer, pointers)) causes.push_back(finding);
  }
  const std::string file = asset.document().path.string();
  throw FaultyAsset(ErrorCode::pose_undefined,
                    fmt::format("cannot bake {}: there is no defined pose for {}", file, listed(undefined, "and", 4)),
                    file, std::move(causes));
}

}  // namespace rigcheck
