#include <algorithm>
#include <numeric>

#include "solve/geometry.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

using enum ConstraintKind;

/// Node 1 is the destination, under node 0; node 3 is the source, under node 2.
class OneConstraint : public testing::Test {
 protected:
  Constraint& constrain(ConstraintKind kind, double weight = 1) {
    rig.constraints = {make_constraint(kind, 1, 3, weight)};
    return rig.constraints[0];
  }
  Constraint& constrain_in_model_space(ConstraintKind kind, double weight = 1) {
    Constraint& constraint = constrain(kind, weight);
    return constraint = in_model_space(constraint);
  }
  Transform& rest(NodeIndex node) { return rig.nodes[node].rest; }
  Transform result_of(NodeIndex node, const Transform& moved) {
    Pose pose = rest_pose(rig);
    pose.local[node] = moved;
    return solved(rig, pose).local[1];
  }
  Quaterniond with_source_turned(const Quaterniond& to) { return result_of(3, {rest(3).translation, to}).rotation; }
  Transform with_source_at(const Vector3d& position) { return result_of(3, {position}); }

  Rig rig = make_rig({kRoot, 0, kRoot, 2});
};

TEST_F(OneConstraint, PositionAddsTheWeightedOffsetOnDrivenAxes) {
  constrain(draft_position, 0.5).driven_axes = {true, false, true};
  rest(1).translation = {10, 20, 30};
  rest(3).translation = {1, 1, 1};
  EXPECT_TRUE(same(with_source_at({3, 5, 7}).translation, {11, 20, 33}));
}

TEST_F(OneConstraint, ModelPositionUndoesTheParentsRotationAndScale) {
  constrain_in_model_space(draft_position);
  rest(0) = {{5, 5, 5}, turn(90, kZ), {1, 2, 1}};
  rest(2).scale = {3, 3, 3};
  // 3 m along the model's X, which is the parent's -Y, in units of 2 m.
  EXPECT_TRUE(same(with_source_at(kX).translation, {0, -1.5, 0}));
}

TEST_F(OneConstraint, LocalRotationTurnsAboutEachNodesOwnAxes) {
  rest(1).rotation = turn(90, kY);
  rest(3).rotation = turn(90, kZ);
  for (const ConstraintKind kind : {draft_rotation, rotation}) {
    constrain(kind, 0.25);
    EXPECT_TRUE(same(with_source_turned(turn(90, kZ) * turn(80, kX)), turn(90, kY) * turn(20, kX)));
  }
}

TEST_F(OneConstraint, ModelRotationTurnsAboutTheModelsAxes) {
  constrain_in_model_space(draft_rotation);
  rest(0).rotation = turn(90, kZ);
  // The model's X is the parent's -Y.
  EXPECT_TRUE(same(result_of(2, {Vector3d::Zero(), turn(40, kX)}).rotation, turn(-40, kY)));
}

TEST_F(OneConstraint, UndrivenAxesLeaveTheRotationVector) {
  constrain(draft_rotation).driven_axes = {false, true, true};
  EXPECT_TRUE(same(with_source_turned(turn(100, {3, 4, 0})), turn(80, kY)));
}

TEST_F(OneConstraint, WeightTakesTheShorterWayRound) {
  for (const ConstraintKind kind : {draft_rotation, rotation, roll}) {
    constrain(kind, 0.5);
    EXPECT_TRUE(same(with_source_turned(turn(200, kZ)), turn(-80, kZ)));
  }
}

TEST_F(OneConstraint, RollKeepsTheTwistAndDropsTheSwing) {
  constrain(roll, 0.5).axis = 3 * kX;
  EXPECT_TRUE(same(with_source_turned(turn(70, {0, 1, 1}) * turn(60, kX)), turn(30, kX)));
}

TEST_F(OneConstraint, RollIsAboutTheDestinationsAxis) {
  constrain(roll).axis = kX;
  rest(1).rotation = turn(90, kZ);
  EXPECT_TRUE(same(with_source_turned(turn(50, kY)), turn(90, kZ) * turn(50, kX)));
  EXPECT_TRUE(same(with_source_turned(turn(50, kX)), turn(90, kZ)));
}

TEST_F(OneConstraint, AimTakesTheShortestArcEvenAtRest) {
  constrain(aim, 0.5);
  rest(1).rotation = turn(30, kZ);
  EXPECT_TRUE(same(with_source_at(2 * kX).rotation, turn(45, kY) * turn(30, kZ)));
}

TEST_F(OneConstraint, AimTurnsRightRoundForASourceBehindIt) {
  constrain(aim);
  EXPECT_TRUE(same(with_source_at(-kZ).rotation * kZ, -kZ));
}

TEST_F(OneConstraint, DraftAimIsYawThenPitch) {
  Constraint& constraint = constrain(draft_aim);
  rest(3).translation = kZ;
  const Vector3d up_and_aside(1, 1, 0);
  EXPECT_TRUE(same(with_source_at(up_and_aside).rotation, turn(90, kY) * turn(-45, kX)));
  constraint.driven_axes = {true, false, false};
  EXPECT_TRUE(same(with_source_at(up_and_aside).rotation, turn(90, kY)));
  constraint.driven_axes = {false, true, false};
  EXPECT_TRUE(same(with_source_at(up_and_aside).rotation, turn(-45, kX)));
}

TEST_F(OneConstraint, DraftAimIsRelativeToItsRestDirection) {
  constrain_in_model_space(draft_aim, 0.5);
  rest(0).rotation = turn(90, kX);
  rest(3).translation = kX;
  // From a yaw of 90 degrees to one of 0; the model's Y is the parent's -Z.
  EXPECT_TRUE(same(with_source_at(kZ).rotation, turn(45, kZ)));
}

TEST_F(OneConstraint, AWeightlessModelAimHoldsItsRestRotationInTheModel) {
  constrain_in_model_space(draft_aim, 0);
  rest(3).translation = kZ;
  EXPECT_TRUE(same(with_source_at(kX).rotation, Quaterniond::Identity()));
  EXPECT_TRUE(same(result_of(0, {Vector3d::Zero(), turn(30, kX)}).rotation, turn(-30, kX)));
}

TEST_F(OneConstraint, AimsHoldRestWithNoDirection) {
  rest(1).rotation = turn(30, kX);
  rest(3).translation = kY + kZ;
  for (const ConstraintKind kind : {aim, draft_aim}) {
    constrain_in_model_space(kind);
    EXPECT_TRUE(same(with_source_at(Vector3d::Zero()).rotation, turn(30, kX)));
  }
}

TEST_F(OneConstraint, AWorldThatOverflowsGivesNoNaN) {
  rest(2).scale = Vector3d::Constant(1e200);
  rest(3) = {Vector3d::Constant(1e200), turn(30, kX), Vector3d::Constant(1e200)};
  for (const ConstraintKind kind : {draft_position, draft_rotation, draft_aim, aim}) {
    constrain(kind).source_space = Space::model;
    const Transform result = result_of(3, rest(3));
    EXPECT_TRUE(same(result.translation, Vector3d::Zero()));
    EXPECT_TRUE(same(result.rotation, Quaterniond::Identity()));
  }
}

TEST_F(OneConstraint, ReplacesKeysOnItsPropertyAlone) {
  constrain(rotation);
  const Transform result = result_of(1, {kX, turn(50, kY)});
  EXPECT_TRUE(same(result.rotation, Quaterniond::Identity()));
  EXPECT_TRUE(same(result.translation, kX));
}

TEST(ConstraintOrder, ASourceIsSolvedFirstWhateverItsIndex) {
  const Rig rig =
      make_rig({kRoot, kRoot, kRoot}, {make_constraint(rotation, 0, 1, 0.5), make_constraint(rotation, 1, 2, 0.5)});
  Pose pose = rest_pose(rig);
  pose.local[2].rotation = turn(80, kX);
  EXPECT_TRUE(same(solved(rig, pose).local[0].rotation, turn(20, kX)));
}

TEST(ConstraintOrder, AnAimWaitsForTheAncestorsOfItsSource) {
  Rig rig = make_rig({kRoot, kRoot, 1, kRoot}, {make_constraint(aim, 0, 2), make_constraint(rotation, 1, 3)});
  rig.nodes[2].rest.translation = kZ;
  Pose pose = rest_pose(rig);
  pose.local[3].rotation = turn(70, kY);
  EXPECT_TRUE(same(solved(rig, pose).local[0].rotation, turn(70, kY)));
}

TEST(ConstraintOrder, APartialPlanLeavesOutWhatIsNotNeeded) {
  const Rig rig = make_rig({kRoot, 0, kRoot, 2, 0}, {make_constraint(rotation, 1, 3)});
  const std::vector<NodeIndex> wanted{1};
  EXPECT_EQ(plan_constraints(rig, wanted).nodes, (std::vector<NodeIndex>{0, 1, 3}));
}

TEST(ConstraintOrder, ALoopHasItsOwnMembersInOrder) {
  const Rig rig =
      make_rig({kRoot, kRoot, kRoot, kRoot}, {make_constraint(rotation, 0, 1), make_constraint(rotation, 1, 3),
                                              make_constraint(rotation, 2, 1), make_constraint(rotation, 3, 2)});
  const auto loops = find_constraint_loops(rig, Dependencies::as_specified);
  ASSERT_EQ(loops.size(), 1U);
  EXPECT_EQ(loops[0].path, (std::vector<std::size_t>{1, 3, 2}));
  EXPECT_EQ(loops[0].members, (std::vector<std::size_t>{1, 2, 3}));
}

TEST(ConstraintOrder, ADeepChainNeedsNoStack) {
  constexpr NodeIndex kDepth = 100'000;
  std::vector<std::optional<NodeIndex>> parents{kRoot};
  std::vector<Constraint> constraints;
  for (NodeIndex node = 0; node < kDepth; ++node) {
    parents.emplace_back(node);
    constraints.push_back(make_constraint(rotation, node, node + 1));
  }
  const Rig rig = make_rig(parents, std::move(constraints));
  Pose pose = rest_pose(rig);
  pose.local[kDepth].rotation = turn(10, kX);
  EXPECT_TRUE(same(solved(rig, pose).local[0].rotation, turn(10, kX)));
  EXPECT_TRUE(find_constraint_loops(rig, Dependencies::as_specified).empty());
  EXPECT_EQ(find_constraint_loops(rig, Dependencies::with_all_source_ancestors).size(), 1U);
}

class RandomRig : public testing::TestWithParam<unsigned> {
 protected:
  Dice dice{GetParam()};
  Rig rig = dice.rig(24);
};

INSTANTIATE_TEST_SUITE_P(Seeds, RandomRig, testing::Range(0U, 25U));

TEST_P(RandomRig, WeightZeroChangesNothing) {
  // A model-space draft aim holds its rest rotation in the model, so it turns whenever its parent does.
  std::erase_if(rig.constraints, [](const Constraint& constraint) {
    return constraint.kind == draft_aim && constraint.destination_space == Space::model;
  });
  Pose pose = dice.pose(rig);
  for (Constraint& constraint : rig.constraints) {
    constraint.weight = 0;
    pose.local[constraint.destination] = rig.nodes[constraint.destination].rest;
  }
  const Pose result = solved(rig, pose);
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    EXPECT_TRUE(same(result.local[node].translation, pose.local[node].translation));
    EXPECT_TRUE(same(result.local[node].rotation, pose.local[node].rotation));
  }
}

TEST_P(RandomRig, TheDraftChangesNothingAtRest) {
  std::erase_if(rig.constraints, [](const Constraint& constraint) { return !constraint.is_draft(); });
  const Pose result = solved(rig, rest_pose(rig));
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    EXPECT_TRUE(same(result.local[node].translation, rig.nodes[node].rest.translation));
    EXPECT_TRUE(same(result.local[node].rotation, rig.nodes[node].rest.rotation));
  }
}

TEST_P(RandomRig, NodeOrderDoesNotMatter) {
  std::vector<NodeIndex> moved(rig.nodes.size());
  std::iota(moved.begin(), moved.end(), 0);
  for (std::size_t i = 1; i < moved.size(); ++i) std::swap(moved[i], moved[dice.below(i + 1)]);
  const Pose pose = dice.pose(rig);
  Rig shuffled = rig;
  Pose shuffled_pose = pose;
  for (NodeIndex node = 0; node < moved.size(); ++node) {
    shuffled.nodes[moved[node]] = rig.nodes[node];
    if (const auto parent = rig.nodes[node].parent) shuffled.nodes[moved[node]].parent = moved[*parent];
    shuffled_pose.local[moved[node]] = pose.local[node];
  }
  for (Constraint& constraint : shuffled.constraints) {
    constraint.source = moved[constraint.source];
    constraint.destination = moved[constraint.destination];
  }
  std::ranges::sort(shuffled.constraints, {}, &Constraint::destination);
  shuffled.parents_first = order_parents_first(shuffled.nodes);

  const Pose expected = solved(rig, pose);
  const Pose result = solved(shuffled, shuffled_pose);
  for (NodeIndex node = 0; node < moved.size(); ++node) {
    EXPECT_EQ(result.world[moved[node]].matrix(), expected.world[node].matrix());
  }
}

TEST_P(RandomRig, AFullAimPointsAtItsSourceUnderAnyParent) {
  Pose pose = dice.pose(rig);
  for (Constraint& constraint : rig.constraints) {
    constraint = make_constraint(aim, constraint.destination, constraint.source);
    constraint.axis = dice.below(2) == 0 ? kX : Vector3d(-kY);
    pose.local[constraint.destination].scale = pose.local[constraint.destination].scale.cwiseAbs();
  }
  const Pose result = solved(rig, pose);
  ASSERT_FALSE(rig.constraints.empty());
  for (const Constraint& constraint : rig.constraints) {
    const Affine& world = result.world[constraint.destination];
    const Vector3d to_source = result.world[constraint.source].translation() - world.translation();
    EXPECT_TRUE(same((world.linear() * constraint.axis).normalized(), to_source.normalized()));
  }
}

TEST_P(RandomRig, DegenerateInputGivesNoNaN) {
  Pose pose = dice.pose(rig);
  const auto spoil = [&](Transform& local) {
    if (dice.below(2) == 0) local.translation = dice.below(2) == 0 ? Vector3d(Vector3d::Zero()) : kY;
    if (dice.below(2) == 0) local.rotation = dice.below(2) == 0 ? Quaterniond(0, 1, 0, 0) : Quaterniond::Identity();
    if (dice.below(4) == 0) local.scale[static_cast<Eigen::Index>(dice.below(3))] = 0;
    if (dice.below(8) == 0) local.scale *= std::array{0.0, 1e-30, 1e30}.at(dice.below(3));
  };
  for (Node& node : rig.nodes) spoil(node.rest);
  std::ranges::for_each(pose.local, spoil);
  for (Constraint& constraint : rig.constraints) {
    if (dice.below(4) == 0) constraint.up = dice.below(2) == 0 ? Vector3d(Vector3d::Zero()) : constraint.axis;
  }
  for (const Transform& local : solved(rig, pose).local) {
    EXPECT_TRUE(local.translation.allFinite());
    EXPECT_NEAR(local.rotation.norm(), 1, 1e-12);
  }
}

}  // namespace
}  // namespace rigcheck::test
