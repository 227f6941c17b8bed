#include "animate/stages/stages.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "base/vectorised.hpp"
#include "solve/virtual_transforms.hpp"

namespace rigcheck {
namespace {

/// This stage sets no property itself, even if it reports some as driven.
class PassiveStage final : public Stage {
 public:
  PassiveStage(std::string_view name, std::vector<NodeProperty> keyed, std::function<void(Frame&)> observe)
      : name_(name), keyed_(std::move(keyed)), observe_(std::move(observe)) {}

  [[nodiscard]] std::string_view name() const override { return name_; }
  [[nodiscard]] std::vector<NodeProperty> driven() const override { return keyed_; }
  void run(const Pose& /*rest*/, Frame& frame) const override { observe_(frame); }
  [[nodiscard]] SharedStage narrowed(PropertySet& /*needed*/) const override { return nullptr; }

 private:
  std::string name_;
  std::vector<NodeProperty> keyed_;
  std::function<void(Frame&)> observe_;
};

class OverrideStage final : public Stage {
 public:
  explicit OverrideStage(std::vector<PoseOverride> overrides) : overrides_(std::move(overrides)) {}

  [[nodiscard]] std::string_view name() const override { return "pose"; }

  [[nodiscard]] std::vector<NodeProperty> driven() const override {
    std::vector<NodeProperty> targets;
    targets.reserve(overrides_.size());
    for (const PoseOverride& entry : overrides_) targets.push_back(entry.target);
    return targets;
  }

  void run(const Pose& /*rest*/, Frame& frame) const override {
    for (const auto& [target, value] : overrides_) set_value(frame.pose.local[target.node], target.property, value);
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& needed) const override {
    for (const PoseOverride& entry : overrides_) needed.remove(entry.target);
    return std::make_shared<OverrideStage>(*this);
  }

 private:
  std::vector<PoseOverride> overrides_;
};

class ConstraintStage final : public Stage {
 public:
  ConstraintStage(const Rig& rig, ConstraintPlan plan) : rig_(rig), plan_(std::move(plan)) {}

  [[nodiscard]] std::string_view name() const override { return "constraint"; }

  [[nodiscard]] std::vector<NodeProperty> driven() const override {
    std::vector<NodeProperty> targets;
    for (const auto& [kind, index] : plan_.steps) {
      if (kind != ConstraintPlan::Step::Kind::apply_constraint) continue;
      const Constraint& constraint = rig_.constraints[index];
      targets.push_back({constraint.destination, constraint.driven_property()});
    }
    return targets;
  }

  void run(const Pose& rest, Frame& frame) const override { solve_constraints(rig_, plan_, rest, frame.pose); }

  [[nodiscard]] SharedStage narrowed(PropertySet& needed) const override {
    std::vector<NodeIndex> wanted;
    for (const NodeIndex node : rig_.parents_first) {
      if (needed.has_node(node)) wanted.push_back(node);
    }
    ConstraintPlan plan = plan_constraints(rig_, wanted);
    for (const NodeIndex node : plan.nodes) needed.add_node(node);
    // Keys that a constraint overrules must not shape the result, or a second bake would differ from the first.
    for (const NodeProperty& target : driven()) needed.remove(target);
    return std::make_shared<ConstraintStage>(rig_, std::move(plan));
  }

 private:
  const Rig& rig_;
  ConstraintPlan plan_;
};

/// Looks at all the transforms in one quick pass.
bool are_surely_in_range(std::span<const Affine> transforms) {
  return run_vectorised([transforms] {
    std::array<double, 12> squares{};
    for (const Affine& transform : transforms) {
#pragma GCC unroll 12
      for (std::size_t i = 0; i < squares.size(); ++i) squares[i] += transform.data()[i] * transform.data()[i];
    }
    return std::isfinite(2 * std::accumulate(squares.begin(), squares.end(), 0.0));
  });
}

class ReadoutStage final : public Stage {
 public:
  ReadoutStage(const Rig& rig, const BodyThickness& body) : rig_(rig), body_(body) {}

  [[nodiscard]] std::string_view name() const override { return "readout"; }

  [[nodiscard]] std::vector<NodeProperty> driven() const override { return {}; }

  void run(const Pose& rest, Frame& frame) const override {
    if (!are_surely_in_range(frame.pose.world)) {
      for (const NodeIndex node : rig_.parents_first) require_in_range(frame.pose.world[node].matrix(), node, frame);
    }
    frame.seats.clear();
    for (const Seat& seat : rig_.seats) frame.seats.push_back(resolve(seat, frame));
    frame.virtual_transforms.clear();
    for (const VirtualTransform& transform : rig_.virtual_transforms) {
      frame.virtual_transforms.push_back(virtual_transform_world(transform, rest, frame.pose));
      require_in_range(frame.virtual_transforms.back().matrix(), transform.parent, frame);
    }
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& /*needed*/) const override { return nullptr; }

 private:
  /// Throws unless the squares of the numbers are finite too, since lengths are taken of them later.
  template <typename Numbers>
  void require_in_range(const Numbers& numbers, NodeIndex node, const Frame& frame) const {
    if (!std::isfinite(numbers.squaredNorm())) refuse_overflow(rig_, node, frame.time);
  }

  [[nodiscard]] ResolvedSeat resolve(const Seat& seat, const Frame& frame) const {
    const Affine& world = frame.pose.world[seat.node];
    ResolvedSeat resolved{seat_points(seat, world), seat_frame(seat, world), std::nullopt};
    for (const auto& point : {resolved.points.back, resolved.points.knee, resolved.points.foot}) {
      require_in_range(point, seat.node, frame);
    }
    if (resolved.frame) resolved.targets = seat_targets(*resolved.frame, body_);
    return resolved;
  }

  const Rig& rig_;
  BodyThickness body_;
};

}  // namespace

SharedStage keyed_stage(std::span<const SharedTake> takes, std::string_view name) {
  std::vector<NodeProperty> keyed;
  for (const SharedTake& take : takes) std::ranges::copy(take->played(), std::back_inserter(keyed));
  return std::make_shared<PassiveStage>(name, std::move(keyed), [](Frame& /*frame*/) {});
}

SharedStage observer_stage(std::function<void(Frame&)> observe) {
  return std::make_shared<PassiveStage>("readout", std::vector<NodeProperty>(), std::move(observe));
}

SharedStage override_stage(std::vector<PoseOverride> overrides) {
  return std::make_shared<OverrideStage>(std::move(overrides));
}

SharedStage constraint_stage(const Rig& rig) {
  return constraint_stage(rig, plan_constraints(rig));
}

SharedStage constraint_stage(const Rig& rig, ConstraintPlan plan) {
  return std::make_shared<ConstraintStage>(rig, std::move(plan));
}

SharedStage readout_stage(const Rig& rig, const BodyThickness& body) {
  return std::make_shared<ReadoutStage>(rig, body);
}

}  // namespace rigcheck
