#include "rules/rig/constraint_bones.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "rig/pose.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

constexpr double kAcrossTheBone = to_radians(45);

/// Gives the angle in radians between the roll axis and the nearest line that the bone could lie along. Those lines run
/// to each child or, for a leaf, from its parent and to its source.
std::optional<double> angle_off_bone(RuleContext& context, const Constraint& constraint) {
  const Rig& rig = context.rig();
  const Hierarchy& hierarchy = context.analysis.hierarchy();
  const NodeIndex node = constraint.destination;
  std::vector<NodeIndex> ends;
  const std::size_t first = hierarchy.position(node);
  for (std::size_t i = first + 1; i < first + hierarchy.subtree_size(node); i += hierarchy.subtree_size(ends.back())) {
    ends.push_back(rig.parents_first[i]);
  }
  if (ends.empty()) ends = {rig.nodes[node].parent.value_or(node), constraint.source};
  const Eigen::Vector3d axis = context.rest().world[node].linear() * constraint.axis;
  std::optional<double> least;
  for (const NodeIndex end : ends) {
    const Eigen::Vector3d line = context.rest().world[end].translation() - context.rest().world[node].translation();
    constexpr double kLeastBone = 1e-4;
    if (!rig.nodes[end].placed || line.norm() < kLeastBone) continue;
    const double angle = std::min(angle_between(axis, line), angle_between(axis, -line));
    least = std::min(least.value_or(angle), angle);
  }
  return least;
}

std::string axis_help(RuleContext& context, Constraint constraint) {
  std::array<std::optional<double>, 3> angles;
  for (std::size_t axis = 0; axis < angles.size(); ++axis) {
    constraint.axis = Eigen::Vector3d::Unit(static_cast<Eigen::Index>(axis));
    angles[axis] = angle_off_bone(context, constraint);
  }
  return fmt::format("if it is meant to twist, set the roll axis to {}, which runs along the bone",
                     "XYZ"[std::ranges::min_element(angles) - angles.begin()]);
}

}  // namespace

void check_constraint_bones(RuleContext& context, const Constraint& constraint) {
  const Rig& rig = context.rig();
  if (rig.humanoid && (rig.humanoid->nodes[Bone::left_eye] == constraint.source ||
                       rig.humanoid->nodes[Bone::right_eye] == constraint.source)) {
    context.add(Code::CONSTRAINT_SOURCE_IS_EYE, constraint.pointer,
                fmt::format("{} follows an eye bone, {}, which is reported not to work in UniVRM applications",
                            constraint_label(rig, constraint), node_label(rig, constraint.source)));
  }
  if (constraint.kind != ConstraintKind::roll || !rig.nodes[constraint.destination].placed) return;
  if (const auto angle = angle_off_bone(context, constraint); angle > kAcrossTheBone) {
    context
        .add(Code::CONSTRAINT_ROLL_AXIS_OFF_BONE, constraint.pointer + "/rollAxis",
             fmt::format("the axis of {} is {:.0f}° off its bone, so it bends the bone and does not twist it",
                         constraint_label(rig, constraint), to_degrees(*angle)))
        .with_help(axis_help(context, constraint));
  }
}

}  // namespace rigcheck
