#pragma once

#include <functional>
#include <span>
#include <vector>

#include "analysis/analysis.hpp"
#include "animate/pipeline.hpp"

namespace rigcheck {

/// Picks at most `most` of the times, evenly through the list and with both its ends.
[[nodiscard]] std::vector<double> thinned(std::vector<double> times, std::size_t most);

/// Plays an asset's clips for a rule that watches some of its nodes, with the constraints solved as a bake solves them.
/// The work is bounded by the number of keys, so a clip with few keys on a huge rig is played at fewer instants.
class ClipSampler {
 public:
  /// Only the world transforms of `watched` are up to date in the poses that the sampler gives. Looking at one pose
  /// costs the caller about as much as `own_steps` world transforms.
  ClipSampler(const Analysis& analysis, std::span<const NodeIndex> watched, std::size_t own_steps);

  /// Calls `look(time, pose)` at each key, and in between where keys are far apart, in order of time. It plays nothing
  /// if the clip moves no watched node.
  void play(const Clip& clip, const std::function<void(double, const Pose&)>& look);
  /// The pose is valid until the next call of any function. It is null once too many have been asked for.
  [[nodiscard]] const Pose* pose_at(const Clip& clip, double time);

  /// Lists the clips that were played at fewer instants than they have keys.
  [[nodiscard]] const std::vector<const Clip*>& sampled_clips() const { return sampled_; }

 private:
  [[nodiscard]] Clip needed_part(const Clip& clip) const;

  std::vector<bool> is_needed_;
  std::size_t steps_;
  SharedStage stage_;
  std::size_t steps_of_each_clip_;
  Pipeline pipeline_;
  Player player_;
  std::vector<const Clip*> sampled_;
  std::size_t steps_for_poses_;
  const Clip* posed_clip_ = nullptr;  ///< If this is set, `posed_` is its frame that was asked for last.
  const Frame* posed_ = nullptr;
};

}  // namespace rigcheck
