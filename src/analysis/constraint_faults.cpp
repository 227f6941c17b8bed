#include "analysis/constraint_faults.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "solve/constraints/constraints.hpp"

namespace rigcheck {
namespace {

/// Copies only the hierarchy and the dependencies, with the same indices. A `faulty` constraint depends on nothing.
Rig without_faulty(const Rig& rig, const std::vector<bool>& faulty) {
  Rig graph;
  graph.nodes.resize(rig.nodes.size());
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) graph.nodes[node].parent = rig.nodes[node].parent;
  graph.parents_first = rig.parents_first;
  graph.constraints.resize(rig.constraints.size());
  for (std::size_t i = 0; i < faulty.size(); ++i) {
    const Constraint& given = rig.constraints[i];
    Constraint& kept = graph.constraints[i];
    kept.destination = given.destination;
    kept.source = faulty[i] ? given.destination : given.source;
    kept.source_space = given.source_space;
    kept.destination_space = given.destination_space;
  }
  return graph;
}

/// Lists the constraints that are sound and read nothing that a fault has left unknown.
std::vector<std::size_t> solvable_constraints(const Rig& rig, const std::vector<bool>& faulty) {
  std::vector<bool> local_unknown(rig.nodes.size());
  std::vector<bool> world_unknown(rig.nodes.size());
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) local_unknown[node] = !rig.nodes[node].placed;
  for (std::size_t i = 0; i < faulty.size(); ++i) {
    if (faulty[i]) local_unknown[rig.constraints[i].destination] = true;
  }
  const auto parent_unknown = [&](NodeIndex node) {
    return rig.nodes[node].parent && world_unknown[*rig.nodes[node].parent];
  };
  std::vector<std::size_t> solvable;
  for (const auto& [kind, index] : plan_constraints(without_faulty(rig, faulty), rig.parents_first).steps) {
    if (kind == ConstraintPlan::Step::Kind::update_world) {
      world_unknown[index] = local_unknown[index] || parent_unknown(index);
      continue;
    }
    const Constraint& constraint = rig.constraints[index];
    if (local_unknown[constraint.destination] ||
        (constraint.source_space == Space::model ? world_unknown : local_unknown)[constraint.source] ||
        (constraint.destination_space == Space::model && parent_unknown(constraint.destination))) {
      local_unknown[constraint.destination] = true;
    } else {
      solvable.push_back(index);
    }
  }
  std::ranges::sort(solvable);
  return solvable;
}

bool has_bad_source(const Constraint& constraint, const Hierarchy& hierarchy) {
  return constraint.source == constraint.destination ||
         (constraint.is_draft() && hierarchy.is_ancestor(constraint.source, constraint.destination));
}

}  // namespace

bool has_bad_aim_axes(const Constraint& constraint) {
  return constraint.kind == ConstraintKind::draft_aim && !has_usable_aim_axes(constraint);
}

ConstraintFaults find_constraint_faults(const Rig& rig, const Hierarchy& hierarchy) {
  const std::span<const Constraint> constraints = rig.constraints;
  ConstraintFaults faults;
  std::vector<bool> faulty(constraints.size());
  const auto leave_undefined = [&](std::size_t index) {
    faulty[index] = true;
    faults.gaps.push_back({constraint_label(rig, constraints[index]), {constraints[index].pointer}});
  };

  for (std::size_t i = 0; i < constraints.size(); ++i) {
    if (has_bad_source(constraints[i], hierarchy)) leave_undefined(faults.bad_sources.emplace_back(i));
  }
  // Each search leaves out what is faulty already, so that one cause does not show again as a loop.
  faults.loops = find_constraint_loops(without_faulty(rig, faulty), Dependencies::as_specified);
  for (const ConstraintLoop& loop : faults.loops) {
    leave_undefined(loop.path.front());
    for (const std::size_t member : loop.members) faulty[member] = true;
  }
  faults.runtime_loops = find_constraint_loops(without_faulty(rig, faulty), Dependencies::with_all_source_ancestors);

  for (std::size_t first = 0, end = 0; first < constraints.size(); first = end) {
    const NodeIndex node = constraints[first].destination;
    while (end < constraints.size() && constraints[end].destination == node) ++end;
    if (end - first == 1) continue;
    faults.crowded.push_back(constraints.subspan(first, end - first));
    faults.gaps.push_back({"the constraints on " + node_label(rig, node), {fmt::format("/nodes/{}/extensions", node)}});
    for (std::size_t i = first; i < end; ++i) faulty[i] = true;
  }
  for (std::size_t i = 0; i < constraints.size(); ++i) {
    if (has_bad_aim_axes(constraints[i])) leave_undefined(i);
  }
  faults.solvable = solvable_constraints(rig, faulty);
  return faults;
}

void drop_unsolvable(ConstraintPlan& plan, const ConstraintFaults& faults) {
  std::erase_if(plan.steps, [&](const ConstraintPlan::Step& step) {
    return step.kind == ConstraintPlan::Step::Kind::apply_constraint &&
           !std::ranges::binary_search(faults.solvable, step.index);
  });
}

}  // namespace rigcheck
