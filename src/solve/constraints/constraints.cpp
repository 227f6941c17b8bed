#include "solve/constraints/constraints.hpp"

#include <algorithm>
#include <cmath>

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Eigen::Quaterniond;
using Eigen::Vector3d;

Vector3d position_in(Space space, const Pose& pose, NodeIndex node) {
  return space == Space::local ? pose.local[node].translation : Vector3d(pose.world[node].translation());
}

Quaterniond rotation_in(Space space, const Pose& pose, NodeIndex node) {
  return space == Space::local ? pose.local[node].rotation : decompose(pose.world[node]).rotation;
}

Quaterniond parent_rotation(const Rig& rig, const Pose& pose, NodeIndex node) {
  return decompose(parent_world(rig, pose, node)).rotation;
}

Vector3d driven_part(const Constraint& constraint, Vector3d offset) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!constraint.driven_axes.at(axis)) offset[static_cast<Eigen::Index>(axis)] = 0;
  }
  return constraint.weight * offset;
}

[[gnu::noinline]] Vector3d solve_draft_position(const Rig& rig, const Constraint& constraint, const Pose& rest,
                                                const Pose& pose) {
  Vector3d offset = driven_part(constraint, position_in(constraint.source_space, pose, constraint.source) -
                                                position_in(constraint.source_space, rest, constraint.source));
  if (constraint.destination_space == Space::model) {
    offset = offset_in(parent_world(rig, pose, constraint.destination), offset).value_or(Vector3d::Zero());
  }
  const Vector3d& own_rest = rest.local[constraint.destination].translation;
  // Scales multiply down a hierarchy, and can overflow.
  return (own_rest + offset).allFinite() ? Vector3d(own_rest + offset) : own_rest;
}

/// Gives the source's turn from rest, about its own axes if it is read in local space, and else about the model's.
Quaterniond source_turn(const Constraint& constraint, const Pose& rest, const Pose& pose) {
  const Quaterniond now = rotation_in(constraint.source_space, pose, constraint.source);
  const Quaterniond undo_rest = rotation_in(constraint.source_space, rest, constraint.source).conjugate();
  if (constraint.source_space == Space::local) return undo_rest * now;
  Quaterniond turn = now * undo_rest;
  // A change of mirror reads as exactly half a turn, and rounding must not choose which way that goes.
  if (std::abs(turn.w()) < 1e-9) {
    turn.w() = 0;
    if (turn.vec().dot(Vector3d(1, 0.01, 0.0001)) < 0) turn.vec() *= -1;
  }
  return turn;
}

[[gnu::noinline]] Quaterniond solve_draft_rotation(const Rig& rig, const Constraint& constraint, const Pose& rest,
                                                   const Pose& pose) {
  const Quaterniond turn = source_turn(constraint, rest, pose);
  const Quaterniond offset = from_rotation_vector(driven_part(constraint, to_rotation_vector(turn)));
  const Quaterniond& own_rest = rest.local[constraint.destination].rotation;
  if (constraint.destination_space == Space::local) return own_rest * offset;
  const Quaterniond parent = parent_rotation(rig, pose, constraint.destination);
  return parent.conjugate() * offset * parent * own_rest;
}

/// Gives the unit vector from the destination to the source. For an aim that is not a draft, it is in the axes of the
/// destination's parent.
std::optional<Vector3d> aim_direction(const Rig& rig, const Constraint& constraint, const Pose& pose) {
  const AimPoints points = aim_points(rig, constraint, pose);
  auto direction = direction_between(points.destination, points.source);
  if (!direction || constraint.is_draft()) return direction;
  const auto in_parent = offset_in(parent_world(rig, pose, constraint.destination), *direction);
  return in_parent ? std::optional(unit_or_zero(*in_parent)) : std::nullopt;
}

/// Gives the yaw and pitch that turn the aim vector onto the direction of the source.
std::optional<Quaterniond> yaw_and_pitch(const Rig& rig, const Constraint& constraint, const Pose& pose) {
  const auto direction = aim_direction(rig, constraint, pose);
  if (!direction || !has_usable_aim_axes(constraint)) return std::nullopt;
  const Vector3d up = constraint.up.stableNormalized();
  const Vector3d aim = constraint.axis.stableNormalized();
  const Vector3d side = up.cross(aim).normalized();
  // Straight up or down, any yaw would do; rounding must not choose one.
  const bool has_heading = up.cross(*direction).norm() > 1e-10;
  const double yaw = has_heading ? std::atan2(direction->dot(side), direction->dot(side.cross(up))) : 0;
  const double pitch = angle_between(up, *direction) - angle_between(up, aim);
  return from_rotation_vector((constraint.driven_axes[0] ? yaw : 0) * up) *
         from_rotation_vector((constraint.driven_axes[1] ? pitch : 0) * side);
}

/// Gives a draft aim's turn from rest, at full weight.
std::optional<Quaterniond> draft_aim_turn(const Rig& rig, const Constraint& constraint, const Pose& rest,
                                          const Pose& pose) {
  const auto now = yaw_and_pitch(rig, constraint, pose);
  const auto at_rest = yaw_and_pitch(rig, constraint, rest);
  return now && at_rest ? std::optional(*now * at_rest->conjugate()) : std::nullopt;
}

[[gnu::noinline]] Quaterniond solve_draft_aim(const Rig& rig, const Constraint& constraint, const Pose& rest,
                                              const Pose& pose) {
  const auto turn = draft_aim_turn(rig, constraint, rest, pose);
  const Quaterniond& own_rest = rest.local[constraint.destination].rotation;
  if (!turn) return own_rest;
  const Quaterniond offset = scaled_rotation(*turn, constraint.weight);
  if (constraint.destination_space == Space::local) return offset * own_rest;
  // Taken from the node's own world transform, this would hold its mirror and shear too, and turn it even at rest.
  const Quaterniond rest_in_model = parent_rotation(rig, rest, constraint.destination) * own_rest;
  return parent_rotation(rig, pose, constraint.destination).conjugate() * offset * rest_in_model;
}

/// Gives the source's turn about the roll axis, not normalised. Its length falls to 0 as the axis swings to its
/// opposite.
Quaterniond raw_twist(const Constraint& constraint, const Pose& rest, const Pose& pose) {
  const Quaterniond& own_rest = rest.local[constraint.destination].rotation;
  const Quaterniond turn_in_parent =
      pose.local[constraint.source].rotation * rest.local[constraint.source].rotation.conjugate();
  // Taking away the swing of the axis leaves the part of the quaternion that lies along it.
  const Vector3d along =
      turn_in_parent.vec().dot(own_rest * constraint.axis) * (1 / constraint.axis.squaredNorm()) * constraint.axis;
  return {turn_in_parent.w(), along.x(), along.y(), along.z()};
}

Quaterniond solve_roll(const Constraint& constraint, const Pose& rest, const Pose& pose) {
  const Quaterniond& own_rest = rest.local[constraint.destination].rotation;
  const Quaterniond twist = raw_twist(constraint, rest, pose);
  const double length = twist.norm();
  if (!(length > 1e-9)) return own_rest;
  return own_rest * scaled_rotation(Quaterniond(twist.coeffs() * (1 / length)), constraint.weight);
}

Quaterniond solve_aim(const Rig& rig, const Constraint& constraint, const Pose& rest, const Pose& pose) {
  const Quaterniond& own_rest = rest.local[constraint.destination].rotation;
  const auto direction = aim_direction(rig, constraint, pose);
  if (!direction) return own_rest;
  return scaled_rotation(shortest_arc(own_rest * constraint.axis, *direction), constraint.weight) * own_rest;
}

Quaterniond solve_rotation(const Constraint& constraint, const Pose& rest, const Pose& pose) {
  return rest.local[constraint.destination].rotation *
         scaled_rotation(source_turn(constraint, rest, pose), constraint.weight);
}

/// Gives the radians by which a turn falls short of half a turn, from the cosine of half its angle.
double short_of_half_turn(double cosine) {
  return 2 * std::asin(std::min(std::abs(cosine), 1.0));
}

double draft_aim_margin(const Rig& rig, const Constraint& constraint, const Pose& rest, const Pose& pose,
                        const Vector3d& direction) {
  // The sine is a little less than the angle to the nearer pole, and yaw moves faster than the direction by as much.
  const double from_pole = constraint.up.stableNormalized().cross(direction).norm();
  const auto turn = constraint.weight < 1 ? draft_aim_turn(rig, constraint, rest, pose) : std::nullopt;
  return turn ? from_pole * std::min(1.0, short_of_half_turn(turn->w()) / 2) : from_pole;
}

}  // namespace

void apply_constraint(const Rig& rig, const Constraint& constraint, const Pose& rest, Pose& pose) {
  Transform& local = pose.local[constraint.destination];
  switch (constraint.kind) {
    case ConstraintKind::draft_position:
      local.translation = solve_draft_position(rig, constraint, rest, pose);
      return;
    case ConstraintKind::draft_rotation:
      local.rotation = solve_draft_rotation(rig, constraint, rest, pose);
      break;
    case ConstraintKind::draft_aim:
      local.rotation = solve_draft_aim(rig, constraint, rest, pose);
      break;
    case ConstraintKind::roll:
      local.rotation = solve_roll(constraint, rest, pose);
      break;
    case ConstraintKind::aim:
      local.rotation = solve_aim(rig, constraint, rest, pose);
      break;
    case ConstraintKind::rotation:
      local.rotation = solve_rotation(constraint, rest, pose);
      break;
  }
  // Rounding would otherwise build up along a chain of constraints. This near to length 1, no square root is needed.
  local.rotation.coeffs() *= (3 - local.rotation.squaredNorm()) / 2;
}

AimPoints aim_points(const Rig& rig, const Constraint& constraint, const Pose& pose) {
  // The destination's own world transform is not final yet, but its parent's is.
  Vector3d destination = pose.local[constraint.destination].translation;
  if (constraint.destination_space == Space::model) {
    destination = parent_world(rig, pose, constraint.destination) * destination;
  }
  return {destination, position_in(constraint.source_space, pose, constraint.source)};
}

bool has_usable_aim_axes(const Constraint& constraint) {
  // Vectors that are meant to be parallel and were rounded to floats are about 1e-7 apart.
  return constraint.axis.stableNormalized().cross(constraint.up.stableNormalized()).norm() > 1e-6;
}

bool has_effect(const Constraint& constraint) {
  const auto& [x, y, z] = constraint.driven_axes;
  return constraint.weight > 0 && (x || y || (z && constraint.kind != ConstraintKind::draft_aim));
}

bool can_flip(const Constraint& constraint) {
  const auto& [x, y, z] = constraint.driven_axes;
  if (!has_effect(constraint) || constraint.kind == ConstraintKind::draft_position) return false;
  if (constraint.kind == ConstraintKind::draft_aim) return x;
  if (constraint.kind == ConstraintKind::roll || constraint.kind == ConstraintKind::aim) return true;
  return constraint.weight < 1 || !(x && y && z);
}

std::optional<ConstraintInput> constraint_input(const Rig& rig, const Constraint& constraint, const Pose& rest,
                                                const Pose& pose) {
  ConstraintInput input;
  if (constraint.is_draft() && constraint.destination_space == Space::model) {
    input.parent = parent_rotation(rig, pose, constraint.destination);
  }
  if (!constraint.is_aim()) {
    input.turn = source_turn(constraint, rest, pose);
    const bool is_full_roll = constraint.kind == ConstraintKind::roll && constraint.weight == 1;
    input.flip_margin = short_of_half_turn(is_full_roll ? raw_twist(constraint, rest, pose).norm() : input.turn.w());
    return input;
  }
  const auto direction = aim_direction(rig, constraint, pose);
  if (!direction) return std::nullopt;
  input.direction = *direction;
  input.flip_margin = constraint.is_draft()
                          ? draft_aim_margin(rig, constraint, rest, pose, *direction)
                          : angle_between(rest.local[constraint.destination].rotation * constraint.axis, -*direction);
  return input;
}

}  // namespace rigcheck
