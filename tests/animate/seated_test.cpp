// --thickness mesh, --sit-arms and --look-limit.

#include "solve/body/look_at.hpp"
#include "support/figure.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

class Seated : public Figures {
 protected:
  /// The seat is 0.5 m high and 0.55 m deep, and its backrest is upright at z = 0.
  Seated() {
    folder.write("seat.gltf", make_asset(R"({"extensionsUsed": ["OMI_seat"], "nodes": [{"extensions": {"OMI_seat":
      {"back": [0, 0.5, 0], "knee": [0, 0.5, 0.55], "foot": [0, -1, 0.55]}}}]})"));
  }
};

TEST_F(Seated, AMeasuredBodyLiesOnTheSeat) {
  // The skin is a box that reaches 0.16 m each way from each joint.
  write("fat.gltf", Figure(0.6, 0.4).bind(0.16));
  EXPECT_TRUE(mentions(bake("fat.gltf --sit seat.gltf").err, "--thickness mesh measures it"));
  const std::string notes = bake("fat.gltf --sit seat.gltf --thickness mesh").err;
  EXPECT_TRUE(mentions(notes, "upperLeg=0.16,lowerLeg=0.16,spine=0.16,foot=0.24"));
  EXPECT_FALSE(mentions(notes, "sinks"));
  EXPECT_TRUE(
      same(at(frames("fat.gltf --sit seat.gltf --thickness mesh")[0], "leftUpperLeg"), {0.1, 0.66, 0.16}, 1e-3));
  EXPECT_NEAR(at(frames("fat.gltf --sit seat.gltf --thickness mesh,upperLeg=0.3")[0], "leftUpperLeg").y(), 0.8, 1e-6);
}

TEST_F(Seated, AThinBodyIsNotSaidToSinkAndOneWithNoMeshIsNotMeasured) {
  write("thin.gltf", Figure().bind(0.06));
  EXPECT_FALSE(mentions(bake("thin.gltf --sit seat.gltf").err, "sinks"));
  write("bare.gltf", Figure());
  EXPECT_TRUE(mentions(bake("bare.gltf --sit seat.gltf --thickness mesh").err, "no mesh moves with the body"));
}

TEST_F(Seated, ATailDoesNotLiftTheBodyAndWeightsThatAreNotFiniteAreSkipped) {
  write("tailed.gltf", Figure().add("tail", "hips", {0, 0.5, -0.4}).bind(0.06));
  EXPECT_TRUE(mentions(bake("tailed.gltf --sit seat.gltf --thickness mesh").err, "upperLeg=0.06,"));

  // A further primitive has one vertex, on the hips and far below them.
  folder.write("broken.gltf", make_asset(Figure().bind(0.06).gltf(), R"({
    "/accessors/4": {"type": "VEC3", "$data": [0, 0.5, 0], "$bounds": true},
    "/accessors/5": {"type": "VEC4", "componentType": 5121, "$data": [1, 2, 0, 0]},
    "/accessors/6": {"type": "VEC4", "$data": [1, "NaN", 0, 0]},
    "/meshes/0/primitives/1": {"mode": 0, "attributes": {"POSITION": 4, "JOINTS_0": 5, "WEIGHTS_0": 6}}})"));
  const std::string notes = bake("broken.gltf --sit seat.gltf --thickness mesh").err;
  EXPECT_TRUE(mentions(notes, "upperLeg=0.06,"));
  EXPECT_TRUE(mentions(notes, "1 vertex with weights that are not finite"));
}

TEST_F(Seated, HandsRestPalmDownOnTheThighs) {
  write("body.gltf", Figure().bind(0.06));
  const JsonRef frame = frames("body.gltf --sit seat.gltf --sit-arms")[0];
  for (const std::string side : {"left", "right"}) {
    const Vector3d above_hip = at(frame, side + "Hand") - at(frame, side + "UpperLeg");
    EXPECT_NEAR(above_hip.x(), 0, 1e-6);
    EXPECT_NEAR(above_hip.y(), 0.09, 0.03);
    EXPECT_NEAR(above_hip.z(), 0.2, 0.1);
    const Quaterniond hand = world(frame, side + "Hand").rotation;
    EXPECT_TRUE(same(hand * kY, kY, 1e-6));
    EXPECT_TRUE(same(hand * (side == "left" ? kX : -kX), kZ, 1e-6));
    // The elbow is behind the line from the shoulder to the wrist.
    EXPECT_LT(at(frame, side + "LowerArm").z(), (at(frame, side + "UpperArm").z() + at(frame, side + "Hand").z()) / 2);
  }
  write("short.gltf", Figure().move("leftLowerArm", -0.15 * kX).move("leftHand", -0.1 * kX));
  EXPECT_TRUE(mentions(bake("short.gltf --sit seat.gltf --sit-arms").err, "above the thighs"));
  EXPECT_FALSE(mentions(bake("body.gltf --sit seat.gltf --sit-arms").err, "above the thighs"));
  expect_refusal("body.gltf --sit-arms", 2, "needs --sit");
}

TEST_F(Seated, TheLookLimitIsInDegreesForEachJoint) {
  write("body.gltf", Figure());
  // The head, the neck and the chest each turn 10° toward a target on the left.
  EXPECT_TRUE(
      same(world(frames("body.gltf --look-at 1000,1.55,0 --look-limit 10")[0], "head").rotation, turn(30, kY), 1e-3));
  expect_refusal("body.gltf --look-limit 10", 2, "need --look-at");
}

TEST(LookLimit, TheGazeMeetsWhatItCanReachAndGivesUpSmoothlyBehind) {
  const Rig rig = make_rig({kRoot, 0, 1});
  const LookChain chain{{{2}, {1}, {0}}, kZ, Vector3d::Zero(), 0.1, 1, to_radians(30)};
  double before = 0;
  for (int degrees = -180; degrees <= 180; ++degrees) {
    Pose pose = rest_pose(rig);
    look_at(chain, turn(degrees, kY) * kZ, pose);
    for (const Transform& local : pose.local)
      ASSERT_LE(to_degrees(local.rotation.angularDistance(Quaterniond::Identity())), 30 + 1e-6);
    update_world(rig, pose);
    const Vector3d sight = pose.world[2].linear() * kZ;
    const double turned = to_degrees(std::atan2(sight.x(), sight.z()));
    if (std::abs(degrees) <= 90) ASSERT_NEAR(turned, degrees, 1e-6);
    ASSERT_LT(std::abs(turned - before), 2.5) << degrees;
    before = turned;
  }
  EXPECT_NEAR(before, 0, 1e-9);
}

}  // namespace
}  // namespace rigcheck::test
