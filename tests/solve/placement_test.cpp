#include "solve/seats.hpp"
#include "solve/virtual_transforms.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

TEST(Decompose, PutsAMirrorOnX) {
  const Transform parts = decompose(to_affine({kX, turn(0, kX), {2, -3, 4}}));
  EXPECT_TRUE(same(parts.translation, kX));
  EXPECT_TRUE(same(parts.scale, {-2, 3, 4}));
  EXPECT_TRUE(same(parts.rotation, turn(180, kZ)));
}

TEST(Decompose, SharesShearEvenlyBetweenTheAxes) {
  Affine sheared = Affine::Identity();
  sheared.linear().col(1) = 5 * (turn(20, kZ) * kY);
  EXPECT_TRUE(same(decompose(sheared).rotation, turn(10, kZ)));
  EXPECT_TRUE(same(decompose(sheared).scale, {1, 5, 1}));
  EXPECT_NEAR(shear_of(sheared), std::sin(to_radians(20)), 1e-12);
}

TEST(Decompose, FindsTheRotationOfAFlattenedTransform) {
  EXPECT_TRUE(same(decompose(to_affine({kX, turn(50, {1, 2, 3}), {1, 0, 2}})).rotation, turn(50, {1, 2, 3})));
  EXPECT_TRUE(same(decompose(to_affine({kX, turn(50, kY), {0, 0, 0}})).rotation, Quaterniond::Identity()));
}

TEST(Decompose, LosesNothingWithoutShear) {
  Dice dice(1);
  for (int i = 0; i < 100; ++i) {
    const Affine affine = to_affine(dice.transform());
    EXPECT_TRUE(to_affine(decompose(affine)).isApprox(affine, 1e-12));
  }
}

TEST(Hierarchy, KnowsAncestorsWhateverTheirIndices) {
  const Rig rig = make_rig({2, 3, 3, kRoot, kRoot});
  EXPECT_EQ(rig.parents_first, (std::vector<NodeIndex>{3, 1, 2, 0, 4}));
  const Hierarchy hierarchy(rig);
  EXPECT_TRUE(hierarchy.is_ancestor(3, 0));
  EXPECT_FALSE(hierarchy.is_ancestor(0, 3));
  EXPECT_FALSE(hierarchy.is_ancestor(1, 2));
  EXPECT_FALSE(hierarchy.is_ancestor(3, 3));
  EXPECT_FALSE(hierarchy.is_ancestor(3, 4));
}

const Seat kChair{0, {0, 0.5, 0}, {0, 0.5, 0.4}, {0, 0, 0.4}, to_radians(120)};

TEST(Seat, AChairFacingZ) {
  const SeatFrame frame = seat_frame(kChair, Affine::Identity()).value();
  EXPECT_TRUE(same(frame.forward, kZ));
  EXPECT_TRUE(same(frame.right, -kX));
  EXPECT_TRUE(same(frame.up, kY));
  EXPECT_TRUE(same(frame.lower_leg_forward, kZ));
  EXPECT_TRUE(same(frame.spine, {0, std::sqrt(0.75), -0.5}));
  const SeatTargets targets = seat_targets(frame, {0.07, 0.05, 0.1, 0.08});
  EXPECT_TRUE(same(targets.hips, {0, 0.57, 0.1}));
  EXPECT_TRUE(same(targets.knee, {0, 0.57, 0.45}));
  EXPECT_TRUE(same(targets.foot, {0, 0.08, 0.45}));
}

TEST(Seat, AMirroredChairIsStillUpright) {
  const SeatFrame frame = seat_frame(kChair, to_affine({kX, turn(0, kX), {1, 1, -2}})).value();
  EXPECT_TRUE(same(frame.points.knee, {1, 0.5, -0.8}));
  EXPECT_TRUE(same(frame.up, kY));
  EXPECT_TRUE(same(frame.right, kX));
}

TEST(Seat, AFlattenedChairHasNoFrame) {
  EXPECT_FALSE(seat_frame(kChair, to_affine({kX, turn(30, kX), {1, 0, 1}})));
  EXPECT_FALSE(seat_frame(kChair, to_affine({kX, turn(30, kX), {0, 0, 0}})));
}

double distance_to_line(const Vector3d& point, const Vector3d& from, const Vector3d& to) {
  return Eigen::ParametrizedLine<double, 3>::Through(from, to).distance(point);
}

TEST(Seat, TargetsLieAtTheStatedThicknessFromItsLines) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Seat seat{0, dice.point(), dice.point(), dice.point()};
    const Affine parent = to_affine(dice.transform());
    const Affine world = parent * to_affine(dice.transform());
    const BodyThickness body{dice.between(0, 0.2), dice.between(0, 0.2), dice.between(0, 0.2), dice.between(0, 0.2)};
    const SeatTargets targets = seat_targets(seat_frame(seat, world).value(), body);
    const Vector3d back = world * seat.back;
    const Vector3d knee = world * seat.knee;
    const Vector3d foot = world * seat.foot;
    EXPECT_NEAR(distance_to_line(targets.hips, back, knee), body.upper_leg, 1e-9);
    EXPECT_NEAR(distance_to_line(targets.knee, back, knee), body.upper_leg, 1e-9);
    EXPECT_NEAR(distance_to_line(targets.knee, knee, foot), body.lower_leg, 1e-9);
    EXPECT_NEAR(distance_to_line(targets.foot, knee, foot), body.lower_leg, 1e-9);
    EXPECT_NEAR((targets.hips - back).dot((knee - back).normalized()), body.spine, 1e-9);
    EXPECT_NEAR((targets.foot - foot).dot((knee - foot).normalized()), body.foot, 1e-9);
  }
}

/// Bits 0, 1 and 2 of `respected` are for position, rotation and scale.
VirtualTransform socket(const Transform& offset, unsigned respected) {
  return {"", 0, offset, (respected & 1U) != 0, (respected & 2U) != 0, (respected & 4U) != 0, {}, ""};
}

TEST(VirtualTransform, EachPartThatIsNotRespectedStaysAsAtRest) {
  const Pose rest{{}, {to_affine({{10, 0, 0}, turn(90, kZ), {2, 2, 2}})}};
  const Pose pose{{}, {to_affine({{20, 0, 0}, turn(-90, kY), {3, 3, 3}})}};
  const std::vector<Vector3d> expected{{10, 2, 0}, {20, 2, 0}, {10, 0, 2}, {20, 0, 2},
                                       {10, 3, 0}, {20, 3, 0}, {10, 0, 3}, {20, 0, 3}};
  for (unsigned respected = 0; respected < 8; ++respected) {
    EXPECT_TRUE(same(virtual_transform_world(socket({kX}, respected), rest, pose).translation(), expected[respected]));
  }
}

TEST(VirtualTransform, AtRestTheFlagsMakeNoDifferenceEvenUnderShear) {
  Dice dice(2);
  const Affine outer = to_affine(dice.transform());
  const Pose rest{{}, {outer * to_affine(dice.transform())}};
  const Transform offset = dice.transform();
  for (unsigned respected = 0; respected < 8; ++respected) {
    EXPECT_TRUE(
        virtual_transform_world(socket(offset, respected), rest, rest).isApprox(rest.world[0] * to_affine(offset)));
  }
}

}  // namespace
}  // namespace rigcheck::test
