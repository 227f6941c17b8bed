// These rules play the clips to find constraints that flip, aims that reach their source, and keys that are overridden.
#include <algorithm>
#include <atomic>
#include <map>

#include <fmt/format.h>

#include "analysis/constraint_faults.hpp"
#include "base/threads.hpp"
#include "rig/pose.hpp"
#include "rules/clip/clip_sampler.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/clip/key_mismatch.hpp"
#include "rules/clip/snap_search.hpp"
#include "rules/rule_sets.hpp"
#include "solve/constraints/constraints.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

/// This many probes are enough to close in on one snap, however large the part is.
constexpr std::size_t kLeastProbes = 64;
/// This many keys take about a millisecond, which pays for a thread.
constexpr std::size_t kKeysPerThread = 2000;

/// Holds the first time that a constraint shows a fault, and the later clips that show it too.
template <typename Fault>
struct Occurrences {
  Fault first;
  const Clip* clip;
  std::vector<const Clip*> others = {};
};

template <typename Fault>
using ByConstraint = std::map<std::size_t, Occurrences<Fault>>;

template <typename Fault>
void record(ByConstraint<Fault>& faults, const Fault& fault, const Clip& clip) {
  const auto [entry, is_new] = faults.try_emplace(fault.constraint, Occurrences<Fault>{fault, &clip});
  if (!is_new) entry->second.others.push_back(&clip);
}

struct ClipFaults {
  ByConstraint<Snap> flips;
  ByConstraint<Snap> no_distance;
  ByConstraint<KeyMismatch> mismatches;
  std::vector<const Clip*> sampled;
};

/// A bake keeps each node within its tolerance in the world, so relative to its parent it may be out by twice that.
KeyAllowance key_allowance(const RigcheckExtras::Tolerance& baked) {
  return {2 * to_radians(std::max(baked.degrees.value_or(0), 0.1)), 2 * std::max(baked.metres.value_or(0), 0.001)};
}

std::size_t affordable_instants(const MovingPart& part, std::size_t shared_instants) {
  return std::max<std::size_t>(2, shared_instants + limits::kPlayedStepsPerKey * key_count(part.channels) /
                                                        (part.channels.size() + part.step_count));
}

/// Says what is looked for in every clip.
struct WatchedConstraints {
  const std::vector<bool>& constraints;  ///< Says for each constraint whether its snaps count.
  KeyAllowance allowance;
  std::size_t shared_instants;  ///< Any part may be solved at this many instants beyond those its keys pay for.
};

struct PartFaults {
  std::vector<Snap> snaps;
  std::vector<KeyMismatch> mismatches;
  bool is_sampled = false;
};

PartFaults play_part(RuleContext& context, const Clip& clip, const MovingPart& part, const WatchedConstraints& watch,
                     Player& player) {
  const Rig& rig = context.rig();
  const std::size_t instants = affordable_instants(part, watch.shared_instants);
  const std::vector<double> keys = key_times(part.channels, clip.duration);
  const std::vector<double> times = thinned(keys, instants);
  std::vector<std::size_t> constraints = part.constraints;
  std::erase_if(constraints, [&](std::size_t index) { return !watch.constraints[index]; });
  player.play_only(part.take, part.stage);
  Snaps snaps = find_snaps({rig, context.rest(), part, constraints, times, kLeastProbes + 2 * instants}, player);
  return {std::move(snaps.found), find_key_mismatches(rig, part, times, watch.allowance, player),
          times.size() < keys.size() || snaps.is_cut_short};
}

/// Gives the faults of each part, in the order of `parts`.
std::vector<PartFaults> play_parts(RuleContext& context, const Clip& clip, std::span<const MovingPart> parts,
                                   const WatchedConstraints& watch, Player& player) {
  std::vector<PartFaults> faults(parts.size());
  std::atomic<std::size_t> next = 0;
  const auto play_with = [&](Player& own) {
    for (std::size_t i = next++; i < parts.size(); i = next++)
      faults[i] = play_part(context, clip, parts[i], watch, own);
  };
  std::size_t keys = 0;
  for (const MovingPart& part : parts) keys += key_count(part.channels);
  // Each thread needs a copy of the player, which costs more with every node.
  const std::size_t threads =
      std::min({context.analysis.threads, parts.size(), keys / (kKeysPerThread + 4 * context.rig().nodes.size())});
  if (threads > 1) {
    run_on_threads(threads, [&] {
      Player copy = player;
      play_with(copy);
    });
  } else {
    play_with(player);
  }
  return faults;
}

ClipFaults play_clips(RuleContext& context, PartFinder& finder, Player& player, const std::vector<bool>& watched) {
  const std::vector<Clip>& clips = context.rig().clips();
  if (clips.empty()) return {};
  const WatchedConstraints watch{watched, key_allowance(context.document.extras().tolerance()),
                                 limits::kPlayedSteps / clips.size() / finder.step_count()};
  ClipFaults faults;
  for (const Clip& clip : clips) {
    for (const PartFaults& part : play_parts(context, clip, finder.moving_parts(clip), watch, player)) {
      for (const Snap& snap : part.snaps)
        record(snap.cause == Snap::Cause::flip ? faults.flips : faults.no_distance, snap, clip);
      for (const KeyMismatch& mismatch : part.mismatches) record(faults.mismatches, mismatch, clip);
      if (part.is_sampled && (faults.sampled.empty() || faults.sampled.back() != &clip))
        faults.sampled.push_back(&clip);
    }
  }
  return faults;
}

std::string flip_help(const Rig& rig, const Constraint& constraint) {
  const std::string source = node_label(rig, constraint.source);
  if (constraint.kind == ConstraintKind::aim) {
    return fmt::format(
        "keep {} from passing straight behind the aim axis, or turn {} at rest toward the middle of its "
        "motion",
        source, node_label(rig, constraint.destination));
  }
  if (constraint.kind == ConstraintKind::draft_aim) {
    return fmt::format("keep {} from passing {}, or choose another upVector", source,
                       constraint.weight < 1 ? "straight above, below or behind" : "straight above or below");
  }
  return fmt::format(
      "keep {} less than 180° from its rest rotation, or move its rest pose toward the middle of its "
      "motion",
      source);
}

Finding& report_no_distance(RuleContext& context, const Constraint& constraint, std::string_view when,
                            std::string detail) {
  return context
      .add(
          Code::CONSTRAINT_AIM_DEGENERATE, constraint.pointer,
          fmt::format("{} aims at {}, which is in the same place {}", node_label(context.rig(), constraint.destination),
                      node_label(context.rig(), constraint.source), when))
      .with_detail(std::move(detail));
}

void report_flip(RuleContext& context, const Occurrences<Snap>& found) {
  const Rig& rig = context.rig();
  const Constraint& constraint = rig.constraints[found.first.constraint];
  // An aim that just misses its blind spot goes all the way round; the search stops at a small piece of that.
  const bool spins = constraint.is_aim() && found.first.angle < to_radians(45);
  context
      .add(Code::CONSTRAINT_FLIPS, constraint.pointer,
           fmt::format("{} {} {}, though its source, {}, moves smoothly", node_label(rig, constraint.destination),
                       spins ? "whips round" : fmt::format("snaps by {:.0f}°", to_degrees(found.first.angle)),
                       moment_text(*found.clip, found.first.time), node_label(rig, constraint.source)))
      .with_detail(other_clips_text(found.others))
      .with_help(flip_help(rig, constraint))
      .moment = {found.clip->animation, found.first.time};
}

void report_mismatch(RuleContext& context, const Occurrences<KeyMismatch>& found) {
  const Constraint& constraint = context.rig().constraints[found.first.constraint];
  const bool turns = constraint.driven_property() == Property::rotation;
  const std::string amount =
      turns ? fmt::format("{:.1f}°", to_degrees(found.first.error)) : length_text(found.first.error);
  context
      .add(Code::CONSTRAINT_TARGET_ANIMATED,
           fmt::format("/animations/{}/channels/{}", found.clip->animation, found.first.channel),
           fmt::format("{} overrides its {} keys, which are {} from its result {}",
                       constraint_label(context.rig(), constraint), turns ? "rotation" : "position", amount,
                       moment_text(*found.clip, found.first.time)))
      .with_subject(node_label(context.rig(), constraint.destination))
      .with_detail(other_clips_text(found.others))
      .moment = {found.clip->animation, found.first.time};
}

}  // namespace

void check_constraint_motion(RuleContext& context) {
  const std::vector<std::size_t>& solvable = context.analysis.constraint_faults().solvable;
  if (solvable.empty()) return;
  const Rig& rig = context.rig();
  PartFinder finder(rig, solvable);
  const Pipeline pipeline(rig, {finder.whole_stage()});
  Player player(pipeline, rest_take());
  const Pose& solved_rest = player.solve(0).pose;
  std::vector<bool> watched(rig.constraints.size());
  for (const std::size_t index : solvable) {
    const Constraint& constraint = rig.constraints[index];
    const bool aims = constraint.is_aim() && has_effect(constraint);
    // A draft aim measures from the stored pose, and a VRM 1.0 aim from where other constraints leave its source.
    if (aims && aim_has_no_distance(rig, constraint, constraint.is_draft() ? context.rest() : solved_rest)) {
      report_no_distance(context, constraint, "at rest", "");
    } else {
      watched[index] = aims || can_flip(constraint);
    }
  }
  const ClipFaults faults = play_clips(context, finder, player, watched);
  for (const auto& [index, found] : faults.no_distance) {
    report_no_distance(context, rig.constraints[index], moment_text(*found.clip, found.first.time),
                       other_clips_text(found.others))
        .moment = {found.clip->animation, found.first.time};
  }
  for (const auto& [index, found] : faults.flips) report_flip(context, found);
  for (const auto& [index, found] : faults.mismatches) report_mismatch(context, found);
  report_sampled_clips(context, faults.sampled, "constraints");
}

}  // namespace rigcheck
