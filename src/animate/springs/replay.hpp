#pragma once

#include <span>
#include <vector>

#include "animate/pipeline.hpp"
#include "solve/springs/spring_solver.hpp"

namespace rigcheck {

/// Lists the rotations of the joints, in their order.
[[nodiscard]] std::vector<NodeProperty> spring_targets(std::span<const SpringJoint> joints);

/// Makes a take that plays as `take` does, and has `channels` as its simulated ones.
[[nodiscard]] SharedTake with_simulated(SharedTake take, std::vector<Channel> channels);

/// Makes a stage that plays the simulated channels of each take, which drive `targets`, and leaves the world transforms
/// of those nodes and all below them up to date.
[[nodiscard]] SharedStage spring_stage(const Rig& rig, std::vector<NodeProperty> targets);

}  // namespace rigcheck
