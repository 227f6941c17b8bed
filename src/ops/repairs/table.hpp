#pragma once

#include <span>
#include <vector>

#include "ops/repairs/repair.hpp"

namespace rigcheck {

/// A plan is a finding with what can be done about it.
struct RepairPlan {
  std::size_t finding = 0;  ///< This is its place in the list of findings.
  Offer offer;
};

/// Gives a plan for each finding that has a repair or an obstacle, in the order in which repairs are to be made.
[[nodiscard]] std::vector<RepairPlan> plan_repairs(RepairInput& input, std::span<const Finding> findings);

/// Gives the kind of repair that it takes to mend all of a finding, or nothing if none can.
[[nodiscard]] std::optional<Safety> safety_of(const Offer& offer);

/// Sets `Finding::fix` on each finding that can be mended.
void mark_repairs(const Analysis& analysis, std::span<Finding> findings);

[[nodiscard]] bool has_planner(Code code);

}  // namespace rigcheck
