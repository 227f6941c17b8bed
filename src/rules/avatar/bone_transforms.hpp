// These rules check the rest transforms of an avatar's bones, and of the nodes that carry them.
#pragma once

#include "rules/context.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Says whether a transform keeps shapes as they are, apart from their size: it does not stretch, shear or mirror.
[[nodiscard]] bool keeps_shape(const Affine& transform);

void check_uniform_scales(RuleContext& context, const HumanoidRest& rest);
/// Only VRM 0.x forbids rotations at rest.
void check_rest_rotations(RuleContext& context, const HumanoidRest& rest);

}  // namespace rigcheck
