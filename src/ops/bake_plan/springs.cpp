#include "ops/bake_plan/springs.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "animate/springs/replay.hpp"
#include "animate/springs/simulation.hpp"
#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "ops/bake_plan/spring_choice.hpp"

namespace rigcheck {
namespace {

/// No one sees a seam of fewer degrees than this.
constexpr double kUnseenSeam = 0.1;

void note_left_out(const Rig& rig, const TakeInfo& take, Notes& notes) {
  // UniVRM gives every avatar one empty spring.
  const auto springs = static_cast<std::size_t>(
      std::ranges::count_if(rig.avatar.springs, [](const Spring& spring) { return !spring.joints.empty(); }));
  if (springs == 0 || take.origin.kind != "motion") return;
  notes.remarks.emplace_back(
      NoteCode::springs_left_out,
      fmt::format("left out: the motion of {}, which only a runtime simulates", counted(springs, "spring")));
}

void warn_of_overruled(const CheckedAsset& asset, const Pipeline& body, std::span<const SharedTake> takes,
                       std::span<const NodeProperty> targets, Notes& notes) {
  std::set<NodeProperty> turned(body.driven().begin(), body.driven().end());
  // In a baked asset, the keys on spring bones are most likely those of the springs themselves.
  if (!asset.document().extras().is_baked()) {
    for (const SharedTake& take : takes) std::ranges::copy(take->played(), std::inserter(turned, turned.end()));
  }
  std::vector<std::string> overruled;
  for (const NodeProperty& target : targets) {
    if (turned.contains(target)) overruled.push_back(node_label(asset.rig(), target.node));
  }
  if (!overruled.empty()) notes.warnings.emplace_back("the springs overrule whatever else turns ", overruled);
}

void note_loop(const SwungTake& swung, Notes& notes) {
  TakeInfo whole = swung.take->info();
  whole.instant.reset();
  if (const double degrees = to_degrees(swung.closed_seam); degrees > kUnseenSeam) {
    notes.remarks.emplace_back(
        fmt::format("the springs never quite repeat in {}, which loops, so its end was eased by {:.3g}° into its start",
                    take_label(whole), degrees));
  } else if (swung.is_loop) {
    notes.remarks.push_back({"the springs were run until they repeat, so that they loop in ", {take_label(whole)}});
  }
}

}  // namespace

void plan_springs(const CheckedAsset& asset, const std::optional<SpringRequest>& request,
                  std::vector<SharedTake>& takes, std::vector<SharedStage>& stages, Notes& notes) {
  const Rig& rig = asset.rig();
  if (!request) return note_left_out(rig, takes.front()->info(), notes);
  const std::vector<SpringJoint> joints = choose_spring_joints(asset, notes.warnings);
  if (joints.empty()) {
    notes.warnings.emplace_back(asset.document().path.string() + " has no springs that can swing, so none were baked");
    return;
  }
  const Pipeline body(rig, stages);
  std::vector<NodeProperty> targets = spring_targets(joints);
  warn_of_overruled(asset, body, takes, targets, notes);
  const std::vector<NodeIndex> markers = asset.document().extras().childless_markers();
  // The takes share one budget, since all their keys are held at once.
  StepBudget budget(limits::kSpringSteps);
  for (SharedTake& take : takes) {
    const SwungTake swung = simulate_springs(body, *take, {joints, request->steps_per_second, markers}, budget);
    note_loop(swung, notes);
    take = swung.take;
  }
  stages.push_back(spring_stage(rig, std::move(targets)));
}

}  // namespace rigcheck
