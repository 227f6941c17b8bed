// These targets take the files that move or pose a humanoid, and play them on a small one.

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>

#include "animate/stages/stages.hpp"
#include "animate/takes/trackers.hpp"
#include "fuzz/promises.hpp"
#include "fuzz/targets.hpp"
#include "import/humanoid/bone_map_file.hpp"
#include "import/pose_file.hpp"
#include "import/trackers/recording_file.hpp"
#include "ops/bake_plan/humanoid_choice.hpp"
#include "ops/bake_plan/reference_choice.hpp"
#include "support/bvh_text.hpp"
#include "support/figure.hpp"

namespace rigcheck::test {
namespace {

CheckedAsset checked_figure() {
  static const SharedBytes kFigure(Figure().gltf());
  return check_asset(kFigure, "figure.gltf", {.root = {}, .rule_sets = {}}, fuzz_host());
}

/// The figure is read and given its reference pose only once.
const Character& standing_figure() {
  static const CheckedAsset kAsset = checked_figure();
  static const Character kCharacter = [] {
    Notes notes;
    return stand_avatar(kAsset, choose_humanoid(kAsset, Role::asset, std::nullopt, fuzz_files(), notes), notes);
  }();
  return kCharacter;
}

void require_finite(const Pose& pose) {
  if (!std::ranges::all_of(pose.world, [](const Affine& world) { return world.matrix().allFinite(); }))
    throw std::logic_error("a file that was accepted gives a pose that is not finite");
}

void play_through(const SharedTake& take, std::vector<SharedStage> stages) {
  const Rig& rig = standing_figure().rig;
  stages.push_back(readout_stage(rig, {}));
  const Pipeline pipeline(rig, std::move(stages));
  Player player(pipeline, take);
  for (const double share : {0.0, 0.4, 1.0}) require_finite(player.solve(share * take->info().duration).pose);
}

void run_recording(std::string_view bytes) {
  fuzz_files().add("take.json", std::string(bytes));
  unless_refused([&] {
    Notes notes;
    Recording recording = read_recording(fuzz_files(), "take.json", standing_figure().body().bones(), notes);
    const TakeInfo info{"take", std::nullopt, recording.times.back(), std::nullopt};
    const FootCare feet = bytes.size() % 4 == 0 ? FootCare::plant : FootCare::ignore;
    const TrackerPlayback playback = play_recording(std::move(recording), standing_figure(), info, feet, notes);
    play_through(playback.take, {playback.readout});
  });
}

void run_pose(std::string_view bytes) {
  fuzz_files().add("pose.json", std::string(bytes));
  unless_refused([] {
    std::vector<Note> warnings;
    play_through(rest_take(),
                 {override_stage(read_pose_file(fuzz_files(), "pose.json", standing_figure().rig, warnings))});
  });
}

void run_bone_map(std::string_view bytes) {
  static const CheckedAsset kAsset = checked_figure();
  fuzz_files().add("bones.json", std::string(bytes));
  unless_refused([] {
    Notes notes;
    const Humanoid humanoid = read_bone_map(fuzz_files(), "bones.json", kAsset.rig(), /*needs_only_hips=*/false);
    require_finite(stand_avatar(kAsset, humanoid, notes).body().pose());
  });
}

void retarget(CheckedAsset avatar, std::string motion, const Path& name, std::size_t variant) {
  fuzz_files().add(name, std::move(motion));
  PlanRequest request;
  request.motion = name;
  request.plants_feet = (variant & 1U) != 0;
  if ((variant & 6U) == 0) request.motion_rest = 0.0;
  unless_refused([&] {
    Notes notes;
    report_frames(plan_bake(std::move(avatar), request, {}, fuzz_host(), notes), /*as_table=*/false);
  });
}

void run_motion(std::string_view bytes) {
  retarget(checked_figure(), std::string(bytes), "motion.gltf", bytes.size());
}

void run_avatar(std::string_view bytes) {
  static const std::string kMotion =
      Figure().key(0, Figure()).key(0.2, Figure().turn("leftUpperLeg", 30, {1, 0, 0})).gltf();
  CheckedAsset avatar = check_asset(SharedBytes(std::string(bytes)), "avatar.gltf", {}, fuzz_host());
  retarget(std::move(avatar), kMotion, "motion.gltf", bytes.size());
}

void run_bvh(std::string_view bytes) {
  const Validation validation = validated(bytes, "take.bvh");
  const Rig& rig = validation.asset.rig();
  if (!rig.is_capture) return;
  if (!std::ranges::all_of(validation.report.findings, [](const Finding& each) { return each.position.has_value(); }))
    throw std::logic_error("a finding in a capture has no line");
  const bool has_error = first_error(validation.report) != nullptr;
  if (has_error == validation.asset.analysis->gaps().empty())
    throw std::logic_error("a capture has to be refused if it has an error, and only then");
  if (has_error) return;
  for (const double share : {0.0, 0.4, 1.0}) require_finite(pose_at(rig, share * rig.clips().at(0).duration));
  retarget(checked_figure(), std::string(bytes), "take.bvh", bytes.size());
}

}  // namespace

std::span<const FuzzTarget> motion_targets() {
  static constexpr auto kTargets = std::to_array<FuzzTarget>({{"recording", run_recording},
                                                              {"pose", run_pose},
                                                              {"bone-map", run_bone_map},
                                                              {"motion", run_motion},
                                                              {"avatar", run_avatar},
                                                              {"bvh", run_bvh}});
  return kTargets;
}

}  // namespace rigcheck::test
