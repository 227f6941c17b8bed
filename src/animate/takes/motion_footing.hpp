#pragma once

#include <functional>

#include "solve/reference/retarget.hpp"

namespace rigcheck {

/// Finds where a motion takes place. That is where its reference stands, if the reference is known to be on the floor.
/// Otherwise, as for any capture, the frames are measured. `played_at` poses the motion's rig at a time in seconds.
[[nodiscard]] Footing find_footing(const Rig& rig, const Reference& motion, double duration,
                                   const std::function<Pose(double)>& played_at);

}  // namespace rigcheck
