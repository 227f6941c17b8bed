#pragma once

#include "animate/pipeline.hpp"
#include "rig/recording.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

struct TrackerPlayback {
  SharedTake take;
  SharedStage readout;  ///< Adds the output trackers and the gap to each frame.
};

/// The humanoid has a head and every bone that the recording names.
[[nodiscard]] TrackerPlayback play_recording(Recording recording, std::shared_ptr<const HumanoidRest> humanoid,
                                             TakeInfo info);

}  // namespace rigcheck
