#pragma once

#include <memory>
#include <random>
#include <vector>

#include <gtest/gtest.h>

#include "solve/constraints/order.hpp"

// Small rigs built in code, for the tests of the solvers.

namespace rigcheck::test {

using Eigen::Quaterniond;
using Eigen::Vector3d;

inline const Vector3d kX = Vector3d::UnitX();
inline const Vector3d kY = Vector3d::UnitY();
inline const Vector3d kZ = Vector3d::UnitZ();
inline constexpr auto kAllKinds =
    std::to_array({ConstraintKind::draft_position, ConstraintKind::draft_rotation, ConstraintKind::draft_aim,
                   ConstraintKind::roll, ConstraintKind::aim, ConstraintKind::rotation});

inline Quaterniond turn(double degrees, const Vector3d& axis) {
  return Quaterniond(Eigen::AngleAxisd(to_radians(degrees), axis.normalized()));
}

inline testing::AssertionResult same(const Vector3d& found, const Vector3d& expected, double within = 1e-9) {
  if ((found - expected).norm() <= within) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "(" << found.transpose() << ") is not (" << expected.transpose() << ")";
}

inline testing::AssertionResult same(const Quaterniond& found, const Quaterniond& expected, double within = 1e-9) {
  const double radians = found.angularDistance(expected);
  if (radians <= within && std::abs(found.norm() - 1) <= within) return testing::AssertionSuccess();
  return testing::AssertionFailure() << "(" << found.coeffs().transpose() << ") is " << to_degrees(radians) << "° off";
}

/// With the spaces that its dialect fixes, and otherwise local ones.
inline Constraint make_constraint(ConstraintKind kind, NodeIndex destination, NodeIndex source, double weight = 1) {
  Constraint constraint;
  constraint.kind = kind;
  constraint.destination = destination;
  constraint.source = source;
  constraint.weight = weight;
  if (kind == ConstraintKind::aim) constraint.source_space = constraint.destination_space = Space::model;
  return constraint;
}

inline Constraint in_model_space(Constraint constraint) {
  constraint.source_space = constraint.destination_space = Space::model;
  return constraint;
}

inline constexpr std::nullopt_t kRoot = std::nullopt;

inline Rig make_rig(const std::vector<std::optional<NodeIndex>>& parents, std::vector<Constraint> constraints = {}) {
  Rig rig;
  for (const auto& parent : parents) rig.nodes.emplace_back().parent = parent;
  rig.parents_first = order_parents_first(rig.nodes);
  rig.constraints = std::move(constraints);
  return rig;
}

inline Channel make_channel(NodeIndex node, Property property, std::vector<float> times, std::vector<float> values,
                            Interpolation interpolation = Interpolation::linear) {
  return {0, node, property, interpolation, SharedFloats(std::move(times)), SharedFloats(std::move(values))};
}

inline std::vector<float> rotation_keys(const std::vector<Quaterniond>& rotations) {
  std::vector<float> values;
  for (const Quaterniond& rotation : rotations) {
    for (const double number : rotation.coeffs()) values.push_back(static_cast<float>(number));
  }
  return values;
}

inline Pose solved(const Rig& rig, Pose pose) {
  solve_constraints(rig, plan_constraints(rig), rest_pose(rig), pose);
  return pose;
}

/// The same numbers on every platform, which the standard distributions do not promise.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  double between(double low, double high) { return low + (high - low) * static_cast<double>(engine_()) / 0x1p32; }
  std::size_t below(std::size_t count) { return engine_() % count; }
  Vector3d point() { return {between(-1, 1), between(-1, 1), between(-1, 1)}; }
  Quaterniond rotation() {
    const Vector3d axis = point();
    return turn(between(0, 360), axis);
  }
  /// Scaled unevenly, and mirrored half of the time.
  Transform transform() {
    Transform result{point(), rotation()};
    for (double& factor : result.scale) factor = between(0.5, 2);
    for (double& factor : result.scale) factor *= below(2) == 0 ? -1 : 1;
    return result;
  }

  /// Parents and sources have lower indices, so there is no loop.
  Rig rig(std::size_t nodes) {
    std::vector<std::optional<NodeIndex>> parents{kRoot};
    std::vector<Constraint> constraints;
    for (NodeIndex node = 1; node < nodes; ++node) {
      parents.emplace_back(below(node));
      if (below(2) == 0) constraints.push_back(constraint_on(node));
    }
    Rig result = make_rig(parents, std::move(constraints));
    for (Node& node : result.nodes) node.rest = transform();
    return result;
  }

  Pose pose(const Rig& rig) {
    Pose result = rest_pose(rig);
    for (Transform& local : result.local) local = transform();
    return result;
  }

 private:
  Constraint constraint_on(NodeIndex node) {
    const ConstraintKind kind = kAllKinds.at(below(kAllKinds.size()));
    Constraint constraint = make_constraint(kind, node, below(node));
    if (below(2) == 0) constraint.weight = between(0, 1);
    if (!constraint.is_draft()) return constraint;
    if (below(2) == 0) constraint.source_space = Space::model;
    if (below(2) == 0) constraint.destination_space = Space::model;
    for (bool& driven : constraint.driven_axes) driven = below(4) != 0;
    return constraint;
  }

  std::mt19937 engine_;
};

}  // namespace rigcheck::test
