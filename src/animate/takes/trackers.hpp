#pragma once

#include "animate/pipeline.hpp"
#include "animate/takes/motion.hpp"
#include "rig/recording.hpp"

namespace rigcheck {

struct TrackerPlayback {
  SharedTake take;
  SharedStage readout;  ///< This stage adds the output trackers and the tracker gap to each frame.
};

/// Plays a recording of trackers on a humanoid, which must have a head and every bone that the recording names.
[[nodiscard]] TrackerPlayback play_recording(Recording recording, const Character& character, TakeInfo info,
                                             FootCare feet, Notes& notes);

}  // namespace rigcheck
