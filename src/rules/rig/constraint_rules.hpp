#pragma once

#include <span>
#include <string>
#include <vector>

#include "rules/rig/rig_rules.hpp"

// What the files behind `check_constraints` share.

namespace rigcheck {

/// `the aim constraint on node "Sleeve"`.
[[nodiscard]] std::string constraint_label(const Rig& rig, const Constraint& constraint);

/// The hierarchy and the dependencies alone, with the same indices. A `faulty` constraint depends on nothing.
[[nodiscard]] Rig without_faulty(const Rig& rig, const std::vector<bool>& faulty);

/// Reports loops among the constraints that are not `faulty`, and marks those on one that leaves the pose undefined.
void check_constraint_loops(const RigContext& context, std::vector<bool>& faulty);

void check_constraint_bones(const RigContext& context, const Hierarchy& hierarchy, const Constraint& constraint);

/// The rules that solve constraints, at rest and over the clips. `solvable` are those whose result is known, by index.
void check_constraint_motion(const RigContext& context, std::span<const std::size_t> solvable);

}  // namespace rigcheck
