#pragma once

#include <algorithm>
#include <utility>

#include "animate/pipeline.hpp"
#include "base/ordered_jobs.hpp"

namespace rigcheck {

/// Solves the frames of a take on several threads. Each run of frames gets a `Result` of its own, which
/// `note(result, index, frame)` fills; `consume(result, frames_done)` then takes the results in order. The frames are
/// split into the same runs for any number of `threads`.
template <typename Result, typename Note, typename Consume>
void for_each_frame_run(const Pipeline& pipeline, const SharedTake& take, const FrameTimes& times, std::size_t threads,
                        const Note& note, const Consume& consume) {
  // A run is long enough to pay for making a Player, and short enough that its result takes little memory.
  const std::size_t length = std::clamp<std::size_t>(8192 / (pipeline.rig().nodes.size() + 1), 2, 64);
  const auto end_of = [&](std::size_t run) { return std::min((run + 1) * length, times.size()); };
  run_ordered(
      {(times.size() + length - 1) / length, threads},
      [&](std::size_t run) {
        Player player(pipeline, take);
        Result result;
        for (std::size_t index = run * length; index < end_of(run); ++index)
          note(result, index, player.solve(times[index]));
        return result;
      },
      [&](std::size_t run, Result& result) { consume(result, end_of(run)); });
}

}  // namespace rigcheck
