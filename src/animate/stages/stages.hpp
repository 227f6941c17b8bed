// stages/ holds the steps that a pipeline is built from. Each applies a solver to a frame, or reads results off it. A
// stage also says which properties it drives and which it needs, so that a bake knows what to key and can skip the work
// that those keys do not depend on.
#pragma once

#include <functional>
#include <vector>

#include "animate/pipeline.hpp"
#include "solve/constraints/order.hpp"

namespace rigcheck {

/// Makes a stage that changes nothing, but counts what the takes play as driven so that a bake keys it. The asset has
/// no keys of its own for a take from another file.
[[nodiscard]] SharedStage keyed_stage(std::span<const SharedTake> takes, std::string_view name);

/// Makes a stage that only adds results to a finished frame, and so is left out while keys are fitted.
[[nodiscard]] SharedStage observer_stage(std::function<void(Frame&)> observe);

/// Makes a stage that sets local properties to fixed values.
[[nodiscard]] SharedStage override_stage(std::vector<PoseOverride> overrides);

/// Makes a stage that solves the constraints, and leaves every world transform up to date.
[[nodiscard]] SharedStage constraint_stage(const Rig& rig);
/// Makes a stage that solves only the constraints of `plan`, and updates only the world transforms that it names.
[[nodiscard]] SharedStage constraint_stage(const Rig& rig, ConstraintPlan plan);

/// Makes a stage that reads the seats and the virtual transforms off the final pose. The stage throws AssetError if
/// that pose has overflowed.
[[nodiscard]] SharedStage readout_stage(const Rig& rig, const BodyThickness& body);

}  // namespace rigcheck
