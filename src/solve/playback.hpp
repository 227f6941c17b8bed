#pragma once

#include <span>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// Sets the property that `channel` drives to its value at `time`, in seconds. Before the first key and after the last,
/// the nearest key holds.
void play_channel(const Channel& channel, double time, Transform& local);

/// Plays every channel into `locals`, which is indexed by node. A property that has no channel is left as it is.
void play_channels(std::span<const Channel> channels, double time, std::span<Transform> locals);

/// Gives the pose of a rig at one instant of a clip, with no constraint applied.
[[nodiscard]] Pose clip_pose(const Rig& rig, const Clip& clip, double time);

[[nodiscard]] std::size_t key_count(std::span<const Channel> channels);

/// Gives the times of all keys from 0 to `duration`, and both those ends, sorted and without repeats.
[[nodiscard]] std::vector<double> key_times(std::span<const Channel> channels, double duration);

}  // namespace rigcheck
