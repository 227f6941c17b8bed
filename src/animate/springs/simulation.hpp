// springs/ swings the spring bones of a VRM over a take. A spring depends on all that came before, and a stage may
// depend only on the time. So each take is simulated once, in fixed steps, and then carries the result as channels,
// which a stage plays after the constraints.
#pragma once

#include <span>
#include <vector>

#include "animate/pipeline.hpp"
#include "base/step_budget.hpp"
#include "solve/springs/spring_solver.hpp"

namespace rigcheck {

struct SpringSetup {
  std::span<const SpringJoint> joints;  ///< There is at least one joint, and they are sorted by node.
  double steps_per_second = 60;
  std::span<const NodeIndex> markers;  ///< These nodes, which are sorted, have no say in whether a take is a loop.
};

struct SwungTake {
  SharedTake take;  ///< This take plays as the given one did, and has a simulated channel for each joint.
  bool is_loop = false;
  /// If a loop never repeated, its end was eased over this angle, in radians, to meet its start.
  double closed_seam = 0;
};

/// Simulates the springs while `take` plays through `body`, whose last stage leaves every world transform up to date.
/// Each step of a bone is spent from `budget`. Throws AssetError if that runs out.
[[nodiscard]] SwungTake simulate_springs(const Pipeline& body, const Take& take, const SpringSetup& setup,
                                         StepBudget& budget);

}  // namespace rigcheck
