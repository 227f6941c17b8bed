// These rules check that an avatar has a plausible size, and stands on the ground.
#pragma once

#include "rules/context.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Says whether an avatar could be so many metres tall.
[[nodiscard]] bool is_plausible_height(double height);

void check_stance(RuleContext& context, const HumanoidRest& rest);

}  // namespace rigcheck
