// rules/rig/ checks what the rig extensions add: constraints, seats with their triggers, and virtual transforms. These
// rules judge the rig as it is stored and at rest. The faults that show only in motion are left to rules/clip/.
#pragma once

#include "rig/constraint.hpp"
#include "rules/context.hpp"

namespace rigcheck {

/// Checks what a constraint means for the bones that it joins: an eye as its source, or a roll axis across its bone.
void check_constraint_bones(RuleContext& context, const Constraint& constraint);

}  // namespace rigcheck
