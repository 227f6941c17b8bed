#include "solve/seats.hpp"
#include "solve/virtual_transforms.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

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
