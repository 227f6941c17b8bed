// These rules check how a humanoid stands at rest: which way it faces, its limbs, and which side is which.
#pragma once

#include "rules/context.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Says whether the body faces the right way, with the left arm and leg on its left.
[[nodiscard]] bool faces_correctly(const HumanoidRest& rest);
/// Says whether the thighs and shins point down, as they do in a T-pose.
[[nodiscard]] bool has_straight_legs(const HumanoidRest& rest);

void check_facing(RuleContext& context, const HumanoidRest& rest);
void check_t_pose(RuleContext& context, const HumanoidRest& rest);
/// Checks the pairs of bones that `check_facing` does not judge by, if the body faces the right way.
void check_sides(RuleContext& context, const HumanoidRest& rest);

}  // namespace rigcheck
