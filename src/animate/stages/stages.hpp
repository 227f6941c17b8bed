#pragma once

#include <vector>

#include "animate/pipeline.hpp"
#include "solve/constraints/order.hpp"

namespace rigcheck {

/// Does nothing, but has what the takes play keyed: the asset has no keys for a take from another file.
[[nodiscard]] SharedStage keyed_stage(std::span<const SharedTake> takes, std::string_view name);

/// Only adds to what a finished frame tells, and so is left out while keys are fitted.
[[nodiscard]] SharedStage observer_stage(std::function<void(Frame&)> observe);

/// Sets local properties to fixed values.
[[nodiscard]] SharedStage override_stage(std::vector<PoseOverride> overrides);

/// Solves the constraints, and leaves every world transform up to date.
[[nodiscard]] SharedStage constraint_stage(const Rig& rig);
/// Solves only the constraints of `plan`, and updates only the world transforms that it names.
[[nodiscard]] SharedStage constraint_stage(const Rig& rig, ConstraintPlan plan);

/// Reads the seats and the virtual transforms off the final pose. Throws AssetError if that pose has overflowed.
[[nodiscard]] SharedStage readout_stage(const Rig& rig, const BodyThickness& body);

}  // namespace rigcheck
