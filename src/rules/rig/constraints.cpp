// These rules check each constraint's source and settings, the scales above it, and that no node has several.
#include "solve/constraints/constraints.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/constraint_faults.hpp"
#include "json/pointer.hpp"
#include "rig/pose.hpp"
#include "rules/rig/constraint_bones.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// Axes that differ in length by this much turn a direction by about 0.03 degrees.
constexpr double kEvenScale = 1e-3;

std::string vector_text(const Eigen::Vector3d& vector) {
  return fmt::format("({:.4g}, {:.4g}, {:.4g})", vector.x(), vector.y(), vector.z());
}

void report_source(RuleContext& context, const Constraint& constraint) {
  const Rig& rig = context.rig();
  if (constraint.source == constraint.destination) {
    context.add(Code::CONSTRAINT_SOURCE_IS_SELF, child_pointer(constraint.pointer, "source"),
                fmt::format("{} has that same node as its source", constraint_label(rig, constraint)));
    return;
  }
  const bool is_parent = rig.nodes[constraint.destination].parent == constraint.source;
  Finding& finding = context.add(
      Code::CONSTRAINT_SOURCE_IS_PARENT, child_pointer(constraint.pointer, "source"),
      fmt::format("{} follows its own {}, {}, which {} forbids", constraint_label(rig, constraint),
                  is_parent ? "parent" : "ancestor", node_label(rig, constraint.source), constraint.extension));
  if (constraint.kind == ConstraintKind::draft_rotation) {
    finding.help += "; for a twist bone, export as VRM 1.0, whose constraints may follow a parent";
  }
}

void check_aim_axes(RuleContext& context, const Constraint& constraint) {
  if (!has_bad_aim_axes(constraint)) return;
  std::string fault = fmt::format("an aimVector {} that is parallel to its upVector {}", vector_text(constraint.axis),
                                  vector_text(constraint.up));
  std::string pointer = constraint.pointer;
  if (constraint.axis.isZero(0) || constraint.up.isZero(0)) {
    const std::string_view name = constraint.axis.isZero(0) ? "aimVector" : "upVector";
    fault = fmt::format("an {} of no length", name);
    pointer = child_pointer(pointer, name);
  }
  context.add(Code::CONSTRAINT_AIM_AXES_INVALID, std::move(pointer),
              fmt::format("{} has {}", constraint_label(context.rig(), constraint), fault));
}

void check_effect(RuleContext& context, const Constraint& constraint) {
  if (has_effect(constraint)) return;
  const bool no_weight = constraint.weight == 0;
  context
      .add(
          Code::CONSTRAINT_NO_EFFECT, child_pointer(constraint.pointer, no_weight ? "weight" : "freezeAxes"),
          fmt::format("{} {}, so it never follows {}", constraint_label(context.rig(), constraint),
                      no_weight ? "has a weight of 0" : "drives no axis", node_label(context.rig(), constraint.source)))
      .with_help(no_weight ? "raise the weight, or remove the constraint"
                           : "set freezeAxes to true for each axis that should follow, or remove the constraint");
}

bool is_mirrored(const Affine& affine) {
  return affine.linear().determinant() < 0;
}

bool distorts(const Affine& affine) {
  const Eigen::Vector3d lengths = affine.linear().colwise().norm();
  return is_mirrored(affine) || lengths.minCoeff() < (1 - kEvenScale) * lengths.maxCoeff() ||
         shear_of(affine) > kEvenScale;
}

/// Gives, for each node whose world transform is mirrored or stretched, the top of its unbroken run of such nodes.
std::vector<std::optional<NodeIndex>> find_distorters(const Rig& rig, const Pose& rest) {
  std::vector<std::optional<NodeIndex>> distorters(rig.nodes.size());
  for (const NodeIndex node : rig.parents_first) {
    if (!distorts(rest.world[node])) continue;
    const auto parent = rig.nodes[node].parent;
    distorters[node] = parent && distorters[*parent] ? distorters[*parent] : node;
  }
  return distorters;
}

void report_scale(RuleContext& context, const Constraint& constraint, std::string_view how, NodeIndex distorter) {
  const Rig& rig = context.rig();
  const std::string name = node_label(rig, distorter);
  context
      .add(Code::CONSTRAINT_SCALED_PARENT, constraint.pointer,
           fmt::format("{} {} in model space under {}, which is {}", constraint_label(rig, constraint), how, name,
                       is_mirrored(context.rest().world[distorter]) ? "mirrored" : "scaled unevenly"))
      .with_detail(fmt::format("its scale is {}", vector_text(rig.nodes[distorter].rest.scale)))
      .with_help(
          fmt::format("apply the scale of {} before exporting, or make it positive and the same on all axes", name));
}

void check_parent_scale(RuleContext& context, std::span<const std::optional<NodeIndex>> distorters,
                        const Constraint& constraint) {
  if (!has_effect(constraint)) return;
  const Rig& rig = context.rig();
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

void check_constraint_sources(RuleContext& context) {
  for (const std::size_t index : context.analysis.constraint_faults().bad_sources)
    report_source(context, context.rig().constraints[index]);
}

void check_constraint_counts(RuleContext& context) {
  for (const std::span<const Constraint> constraints : context.analysis.constraint_faults().crowded) {
    std::vector<std::string> found;
    for (const Constraint& each : constraints)
      found.push_back(fmt::format("{} in {}", each.kind_name(), each.extension));
    const NodeIndex node = constraints.front().destination;
    context.add(Code::CONSTRAINT_MULTIPLE, fmt::format("/nodes/{}/extensions", node),
                fmt::format("{} has {} constraints: {}", node_label(context.rig(), node), found.size(), listed(found)));
  }
}

void check_constraint_settings(RuleContext& context) {
  for (const Constraint& constraint : context.rig().constraints) {
    check_aim_axes(context, constraint);
    check_effect(context, constraint);
    check_constraint_bones(context, constraint);
  }
}

void check_constraint_scales(RuleContext& context) {
  const std::vector<std::size_t>& solvable = context.analysis.constraint_faults().solvable;
  if (solvable.empty()) return;
  const auto distorters = find_distorters(context.rig(), context.rest());
  for (const std::size_t index : solvable) check_parent_scale(context, distorters, context.rig().constraints[index]);
}

}  // namespace rigcheck
