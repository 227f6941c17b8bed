#include "solve/constraints/constraints.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "findings/codes.hpp"
#include "json/pointer.hpp"
#include "rules/rig/constraint_rules.hpp"
#include "solve/constraints/order.hpp"

namespace rigcheck {
namespace {

/// Axes that differ in length by this much turn a direction by about 0.03 degrees.
constexpr double kEvenScale = 1e-3;

std::string vector_text(const Eigen::Vector3d& vector) {
  return fmt::format("({:.4g}, {:.4g}, {:.4g})", vector.x(), vector.y(), vector.z());
}

Finding& add_undefined(const RigContext& context, const Constraint& constraint, Code code, std::string pointer,
                       std::string message) {
  context.gaps.push_back({constraint_label(context.rig, constraint), {pointer}});
  return context.findings.add(code, std::move(pointer), std::move(message));
}

bool check_source(const RigContext& context, const Hierarchy& hierarchy, const Constraint& constraint) {
  const Rig& rig = context.rig;
  if (constraint.source == constraint.destination) {
    add_undefined(context, constraint, Code::CONSTRAINT_SOURCE_IS_SELF, child_pointer(constraint.pointer, "source"),
                  fmt::format("{} has that same node as its source", constraint_label(rig, constraint)));
    return false;
  }
  if (!constraint.is_draft() || !hierarchy.is_ancestor(constraint.source, constraint.destination)) return true;
  const bool is_parent = rig.nodes[constraint.destination].parent == constraint.source;
  Finding& finding = add_undefined(
      context, constraint, Code::CONSTRAINT_SOURCE_IS_PARENT, child_pointer(constraint.pointer, "source"),
      fmt::format("{} follows its own {}, {}, which {} forbids", constraint_label(rig, constraint),
                  is_parent ? "parent" : "ancestor", node_label(rig, constraint.source), constraint.extension));
  if (constraint.kind == ConstraintKind::draft_rotation) {
    finding.help += "; for a twist bone, export as VRM 1.0, whose constraints may follow a parent";
  }
  return false;
}

bool check_aim_axes(const RigContext& context, const Constraint& constraint) {
  if (constraint.kind != ConstraintKind::draft_aim || has_usable_aim_axes(constraint)) return true;
  std::string fault = fmt::format("an aimVector {} that is parallel to its upVector {}", vector_text(constraint.axis),
                                  vector_text(constraint.up));
  std::string pointer = constraint.pointer;
  if (constraint.axis.isZero(0) || constraint.up.isZero(0)) {
    const std::string_view name = constraint.axis.isZero(0) ? "aimVector" : "upVector";
    fault = fmt::format("an {} of no length", name);
    pointer = child_pointer(pointer, name);
  }
  add_undefined(context, constraint, Code::CONSTRAINT_AIM_AXES_INVALID, std::move(pointer),
                fmt::format("{} has {}", constraint_label(context.rig, constraint), fault));
  return false;
}

void check_one_to_a_node(const RigContext& context, std::vector<bool>& faulty) {
  const std::vector<Constraint>& constraints = context.rig.constraints;
  for (std::size_t first = 0, end = 0; first < constraints.size(); first = end) {
    const NodeIndex node = constraints[first].destination;
    while (end < constraints.size() && constraints[end].destination == node) ++end;
    if (end - first == 1) continue;
    std::vector<std::string> found;
    for (std::size_t i = first; i < end; ++i) {
      faulty[i] = true;
      found.push_back(fmt::format("{} in {}", constraints[i].kind_name(), constraints[i].extension));
    }
    const std::string pointer = fmt::format("/nodes/{}/extensions", node);
    const std::string name = node_label(context.rig, node);
    context.gaps.push_back({"the constraints on " + name, {pointer}});
    context.findings.add(Code::CONSTRAINT_MULTIPLE, pointer,
                         fmt::format("{} has {} constraints: {}", name, found.size(), listed(found)));
  }
}

void check_effect(const RigContext& context, const Constraint& constraint) {
  if (has_effect(constraint)) return;
  const bool no_weight = constraint.weight == 0;
  context.findings
      .add(Code::CONSTRAINT_NO_EFFECT, child_pointer(constraint.pointer, no_weight ? "weight" : "freezeAxes"),
           fmt::format("{} {}, so it never follows {}", constraint_label(context.rig, constraint),
                       no_weight ? "has a weight of 0" : "drives no axis", node_label(context.rig, constraint.source)))
      .with_help(no_weight ? "raise the weight, or remove the constraint"
                           : "set freezeAxes to true for each axis that should follow, or remove the constraint");
}

/// Constraints that are sound, and read nothing that a fault has left unknown.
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
  for (const auto& [kind, index] : plan_constraints(without_faulty(rig, faulty)).steps) {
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

bool is_mirrored(const Affine& affine) {
  return affine.linear().determinant() < 0;
}

bool distorts(const Affine& affine) {
  const Eigen::Vector3d lengths = affine.linear().colwise().norm();
  return is_mirrored(affine) || lengths.minCoeff() < (1 - kEvenScale) * lengths.maxCoeff() ||
         shear_of(affine) > kEvenScale;
}

/// For each node whose world transform is mirrored or stretched, the highest of the unbroken run of such nodes.
std::vector<std::optional<NodeIndex>> find_distorters(const Rig& rig, const Pose& rest) {
  std::vector<std::optional<NodeIndex>> distorters(rig.nodes.size());
  for (const NodeIndex node : rig.parents_first) {
    if (!distorts(rest.world[node])) continue;
    const auto parent = rig.nodes[node].parent;
    distorters[node] = parent && distorters[*parent] ? distorters[*parent] : node;
  }
  return distorters;
}

void report_scale(const RigContext& context, const Constraint& constraint, std::string_view how, NodeIndex distorter) {
  const Rig& rig = context.rig;
  const std::string name = node_label(rig, distorter);
  context.findings
      .add(Code::CONSTRAINT_SCALED_PARENT, constraint.pointer,
           fmt::format("{} {} in model space under {}, which is {}", constraint_label(rig, constraint), how, name,
                       is_mirrored(context.rest.world[distorter]) ? "mirrored" : "scaled unevenly"))
      .with_detail(fmt::format("its scale is {}", vector_text(rig.nodes[distorter].rest.scale)))
      .with_help(
          fmt::format("apply the scale of {} before exporting, or make it positive and the same on all axes", name));
}

void check_parent_scale(const RigContext& context, std::span<const std::optional<NodeIndex>> distorters,
                        const Constraint& constraint) {
  if (!has_effect(constraint)) return;
  const Rig& rig = context.rig;
  const auto& parent = rig.nodes[constraint.destination].parent;
  const auto& source_parent = rig.nodes[constraint.source].parent;
  // A position in model space is the same in every runtime, but a rotation has to be taken out of a distorted matrix.
  const bool reads_rotation =
      constraint.kind == ConstraintKind::draft_rotation && constraint.source_space == Space::model;
  if (constraint.destination_space == Space::model && parent && distorters[*parent]) {
    report_scale(context, constraint, "works", *distorters[*parent]);
  } else if (reads_rotation && source_parent && distorters[*source_parent]) {
    report_scale(context, constraint, "reads " + node_label(rig, constraint.source), *distorters[*source_parent]);
  }
}

}  // namespace

std::string constraint_label(const Rig& rig, const Constraint& constraint) {
  return fmt::format("the {} constraint on {}", constraint.kind_name(), node_label(rig, constraint.destination));
}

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

void check_constraints(const RigContext& context) {
  const Rig& rig = context.rig;
  if (rig.constraints.empty()) return;
  const Hierarchy hierarchy(rig);
  std::vector<bool> faulty(rig.constraints.size());
  for (std::size_t i = 0; i < faulty.size(); ++i) faulty[i] = !check_source(context, hierarchy, rig.constraints[i]);
  check_constraint_loops(context, faulty);
  check_one_to_a_node(context, faulty);
  for (std::size_t i = 0; i < faulty.size(); ++i) {
    if (!check_aim_axes(context, rig.constraints[i])) faulty[i] = true;
    check_effect(context, rig.constraints[i]);
    check_constraint_bones(context, hierarchy, rig.constraints[i]);
  }
  const std::vector<std::size_t> solvable = solvable_constraints(rig, faulty);
  const auto distorters = find_distorters(rig, context.rest);
  for (const std::size_t index : solvable) check_parent_scale(context, distorters, rig.constraints[index]);
  check_constraint_motion(context, solvable);
}

}  // namespace rigcheck
