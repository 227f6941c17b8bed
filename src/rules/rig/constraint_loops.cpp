// These rules report constraints that depend on each other in a loop, by the specification or only in three-vrm.
#include <algorithm>

#include <fmt/format.h>

#include "analysis/constraint_faults.hpp"
#include "rig/pose.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kMostLinks = 12;

/// Says how `constraint` comes to depend on the constrained node `next`.
std::string link_text(const Rig& rig, const Hierarchy& hierarchy, const Constraint& constraint, NodeIndex next) {
  const std::string name = node_label(rig, next);
  const std::string_view verb = constraint.is_aim() ? "aims at" : "follows";
  if (constraint.source == next) return fmt::format("{} {}", verb, name);
  if (constraint.destination_space == Space::model && hierarchy.is_ancestor(next, constraint.destination)) {
    return "works in model space under " + name;
  }
  return fmt::format("{} {}, which is under {}", verb, node_label(rig, constraint.source), name);
}

/// Gives text such as `node "A" follows node "B", which follows node "A"`.
std::string loop_text(const Rig& rig, const Hierarchy& hierarchy, const ConstraintLoop& loop) {
  const auto constraint = [&](std::size_t step) -> const Constraint& {
    return rig.constraints[loop.path[step % loop.path.size()]];
  };
  std::string text = node_label(rig, constraint(0).destination);
  for (std::size_t i = 0; i < std::min(loop.path.size(), kMostLinks); ++i) {
    text += (i == 0 ? " " : ", which ") + link_text(rig, hierarchy, constraint(i), constraint(i + 1).destination);
  }
  if (loop.path.size() > kMostLinks) {
    text += fmt::format(", and so on through {}", counted(loop.path.size() - kMostLinks, "more constraint"));
  }
  return text;
}

/// Where several loops are tangled together, this names the nodes that are not on the loop shown.
std::string tangle_text(const Rig& rig, const ConstraintLoop& loop) {
  std::vector<std::size_t> path = loop.path;
  std::ranges::sort(path);
  std::vector<std::string> others;
  for (const std::size_t member : loop.members) {
    if (!std::ranges::binary_search(path, member))
      others.push_back(node_label(rig, rig.constraints[member].destination));
  }
  return others.empty() ? "" : "further loops run through " + listed(others);
}

void report_loop(RuleContext& context, const ConstraintLoop& loop, Code code) {
  const Rig& rig = context.rig();
  const Constraint& first = rig.constraints[loop.path.front()];
  std::string opening = loop.path.size() == 1 ? "a constraint depends on its own result"
                                              : fmt::format("{} constraints depend on each other", loop.path.size());
  if (code == Code::CONSTRAINT_CYCLE_IN_RUNTIME) opening = "three-vrm sees a loop here and refuses to load the asset";
  Finding& finding =
      context
          .add(code, first.pointer, fmt::format("{}: {}", opening, loop_text(rig, context.analysis.hierarchy(), loop)))
          .with_detail(tangle_text(rig, loop));
  for (const std::size_t step : loop.path) finding.nodes.push_back(rig.constraints[step].destination);
  finding.nodes.push_back(first.destination);
  std::vector<std::string> names;
  names.reserve(loop.members.size());
  for (const std::size_t member : loop.members) names.push_back(node_label(rig, rig.constraints[member].destination));
  std::ranges::sort(names);
  finding.identity = listed(names);
  if (loop.members.size() == 1) {
    finding.help = fmt::format("parent {} elsewhere, so that it is not under {}, or choose another source",
                               node_label(rig, first.source), node_label(rig, first.destination));
  }
}

}  // namespace

void check_constraint_loops(RuleContext& context) {
  const ConstraintFaults& faults = context.analysis.constraint_faults();
  for (const ConstraintLoop& loop : faults.loops) report_loop(context, loop, Code::CONSTRAINT_CYCLE);
  for (const ConstraintLoop& loop : faults.runtime_loops) report_loop(context, loop, Code::CONSTRAINT_CYCLE_IN_RUNTIME);
}

}  // namespace rigcheck
