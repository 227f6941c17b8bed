#pragma once

#include <span>
#include <vector>

#include "rig/clip.hpp"
#include "rig/transform.hpp"

namespace rigcheck {

/// Sets the property that `channel` drives to its value at `time`, in seconds. Outside its keys it holds the nearest.
void play_channel(const Channel& channel, double time, Transform& local);

/// Plays every channel into `locals`, which is by node index; what has no channel is left as it is.
void play_clip(const Clip& clip, double time, std::span<Transform> locals);

/// The times of all keys from 0 to `duration`, with both ends, sorted and each once.
[[nodiscard]] std::vector<double> key_times(std::span<const Channel> channels, double duration);

}  // namespace rigcheck
