#include "ops/diff_rigs/clips/clip_changes.hpp"

#include <set>

#include <fmt/format.h>

#include "base/ordered_jobs.hpp"
#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/clips/motion.hpp"
#include "ops/diff_rigs/clips/track_changes.hpp"
#include "rig/channel_keys.hpp"

namespace rigcheck::diffing {
namespace {

using Names = std::vector<std::string>;

/// Resampling rounds a duration to a whole frame, so only a change of more than this many seconds counts. It is just
/// under one frame at 30 a second.
constexpr double kDurationRounding = 0.03;

bool has_motion(const Clip& clip) {
  constexpr double kStill = 1e-3;
  return std::ranges::any_of(clip.channels, [](const Channel& channel) {
    for (std::size_t key = 1; key < channel.times.size(); ++key) {
      if (distance_between_keys(channel, 0, key) > kStill) return true;
    }
    return false;
  });
}

/// Gathers one kind of change from all the clips into one entry, which has the measure of the worst.
class Gathered {
 public:
  void add(double size, const Clip& clip, const std::string& words, ChangeSize measure) {
    measure.clip = {clip.animation, clip.name};
    entries_.push_back({size, clip_label(clip) + words, std::move(measure)});
  }

  void report(Topic topic, std::string_view several, Changes& changes) {
    if (entries_.empty()) return;
    std::ranges::stable_sort(entries_, std::greater(), &Entry::size);
    const Entry& worst = entries_.front();
    RigChange change{
        ChangeKind::changed, topic, worst.text, {}, child_pointer("/animations", worst.measure.clip->index),
        worst.measure};
    if (entries_.size() > 1) {
      change.message = fmt::format("{} {}", entries_.size(), several);
      for (const Entry& entry : entries_) change.items.push_back(entry.text);
    }
    changes.push_back(std::move(change));
  }

 private:
  struct Entry {
    double size;
    std::string text;
    ChangeSize measure;
  };
  std::vector<Entry> entries_;
};

class ClipComparer {
 public:
  ClipComparer(const Objects& objects, Changes& changes)
      : both_(objects.both),
        pairs_(objects.clips),
        changes_(changes),
        motion_(both_),
        tracks_(objects),
        has_new_rest_(std::ranges::count(changes, Topic::rest_pose, &RigChange::topic) > 0) {}

  std::optional<ChangeSize> run() {
    const std::vector<Clip>& before = both_.before.rig.clips();
    const std::vector<Clip>& after = both_.after.rig.clips();
    run_ordered(
        {before.size(), both_.before.analysis.threads},
        [&](std::size_t i) { return pairs_.after_of(i) ? play(before[i], after[*pairs_.after_of(i)]) : Played(); },
        [&](std::size_t i, const Played& played) {
          if (pairs_.after_of(i)) judge(before[i], after[*pairs_.after_of(i)], played);
        });
    Names gone;
    for (const std::size_t i : pairs_.free_before()) gone.push_back(clip_label(before[i]));
    Names fresh;
    for (const std::size_t i : pairs_.free_after()) fresh.push_back(clip_label(after[i]));

    using enum ChangeKind;
    add_counted(changes_, lost, Topic::clip, gone, "clip is gone", "clips are gone");
    add_counted(changes_, lost, Topic::clip, broken_, "clip now has a fault that keeps it from playing",
                "clips now have a fault that keeps them from playing");
    durations_.report(Topic::duration, "clips have another duration", changes_);
    motions_.report(Topic::motion, "clips move differently", changes_);
    add_counted(changes_, unchecked, Topic::motion, unplayable_, "clip that cannot be played in the first file",
                "clips that cannot be played in the first file");
    add_counted(changes_, unchecked, Topic::motion, thinned_, "clip between some of its keys, as it has too many",
                "clips between some of their keys, as they have too many");
    add_counted(changes_, added, Topic::clip, fresh, "clip", "clips");
    add_counted(changes_, note, Topic::clip, guessed_, "clip was matched by a guess from its motion",
                "clips were matched by a guess from their motion");
    add_counted(changes_, note, Topic::duration, still_, "clip that holds one pose has another duration",
                "clips that hold one pose have another duration");
    return largest_;
  }

 private:
  struct Played {
    MotionGap gap;
    bool follows_from_rest = false;  ///< The clip would move alike if the rest pose had not changed.
  };

  [[nodiscard]] Played play(const Clip& before, const Clip& after) const {
    if (!before.faults.empty() || !after.faults.empty()) return {};
    const MotionGap gap = motion_.compare(before, after);
    return {gap, gap.is_over && has_new_rest_ && !motion_.compare(before, motion_.with_earlier_rest(after)).is_over};
  }

  /// Lists the channels that moved a node, and have no keys now. Those of a node that is gone go with it.
  [[nodiscard]] Names lost_channels(const Clip& before, const Clip& after) const {
    std::set<NodeProperty> kept(both_.after.pipeline.driven().begin(), both_.after.pipeline.driven().end());
    for (const Channel& channel : after.channels) kept.insert(target_of(channel));
    Names lost;
    for (const Channel& channel : before.channels) {
      const auto partner = both_.nodes.after_of(channel.node);
      if (!partner || kept.contains({*partner, channel.property}) || !both_.before.moves(channel, both_.tolerance))
        continue;
      lost.push_back(fmt::format("the {} of {}", property_name(channel.property), both_.before.label_of(channel.node)));
    }
    return lost;
  }

  void judge(const Clip& before, const Clip& after, const Played& played) {
    if (before.name != after.name || (before.name.empty() && before.animation != after.animation))
      guessed_.push_back(fmt::format("{} is taken to be {}", clip_label(before), clip_label(after)));
    if (before.faults.empty() && !after.faults.empty()) {
      broken_.push_back(clip_label(before));
      return;
    }
    tracks_.compare(before, after, changes_);
    if (!before.faults.empty()) {
      unplayable_.push_back(clip_label(before));
      return;
    }
    const bool has_lost_keys = judge_motion(before, after, played);
    const double longer = after.duration - before.duration;
    // A clip ends with its last key, so one that has lost keys may well have become shorter by that.
    if (std::abs(longer) <= kDurationRounding || (has_lost_keys && longer < 0)) return;
    const std::string words = fmt::format(" lasted {:.3f} s, and now lasts {:.3f} s", before.duration, after.duration);
    if (has_motion(before) || tracks_.has_seen_motion()) {
      durations_.add(std::abs(longer), before, words, {.seconds = longer});
    } else {
      still_.push_back(clip_label(before) + words);
    }
  }

  /// Says whether keys were lost.
  bool judge_motion(const Clip& before, const Clip& after, const Played& played) {
    const MotionGap& gap = played.gap;
    if (gap.is_thinned) thinned_.push_back(clip_label(before));
    if (!largest_) largest_ = ChangeSize{.degrees = 0, .metres = 0, .scale = 0};
    if (!gap.node) return false;
    ChangeSize measure = both_.measure_of(*gap.node, gap.offset);
    measure.clip = {before.animation, before.name};
    measure.time = gap.time;
    if (gap.rank > largest_rank_) std::tie(largest_, largest_rank_) = std::tie(measure, gap.rank);
    if (!gap.is_over || played.follows_from_rest) return false;

    std::string words =
        fmt::format("{} is off by {} at {:.3f} s", both_.before.label_of(*gap.node), amount_text(measure), gap.time);
    Names lost = lost_channels(before, after);
    if (lost.empty()) {
      if (gap.first != *gap.node) words += ", starting from " + both_.before.label_of(gap.first);
      motions_.add(gap.rank, before, " moves differently: " + words, measure);
      return false;
    }
    words = fmt::format("{} has lost {}: {}", clip_label(before), counted(lost.size(), "channel"), words);
    changes_.push_back({ChangeKind::lost, Topic::motion, std::move(words), std::move(lost),
                        child_pointer("/animations", before.animation), measure});
    return true;
  }

  const Comparison& both_;
  const Pairs& pairs_;
  Changes& changes_;
  const MotionComparer motion_;
  TrackComparer tracks_;
  const bool has_new_rest_;
  std::optional<ChangeSize> largest_;
  double largest_rank_ = 0;
  Gathered motions_;
  Gathered durations_;
  Names broken_;
  Names unplayable_;
  Names thinned_;
  Names guessed_;
  Names still_;
};

}  // namespace

std::optional<ChangeSize> compare_clips(const Objects& objects, Changes& changes) {
  return ClipComparer(objects, changes).run();
}

}  // namespace rigcheck::diffing
