// The reference pose and loose bones, through the real binary. A motion that stands in a T-pose has to give one.

#include "support/figure.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

Figure crouched(Figure figure) {
  figure.move("hips", {0.2, -0.3, 0.1})
      .turn("hips", 25, kY)
      .turn("spine", 30, {1, 0, 0.3})
      .turn("leftUpperArm", -70, kZ);
  for (const std::string side : {"left", "right"})
    figure.turn(side + "UpperLeg", -50, kX).turn(side + "LowerLeg", 100, kX).turn(side + "Foot", -50, kX);
  return figure;
}

class ReferencePose : public Figures {
 protected:
  ReferencePose() {
    write("plain.gltf", Figure());
    write("stand.gltf", Figure().key(0, Figure()).key(1, Figure()));
  }

  /// Every bone of a default figure is where it is in the T-pose, but for `offset`, and is not rotated.
  static ::testing::AssertionResult stands(JsonRef frame, const Vector3d& offset = Vector3d::Zero()) {
    const Figure figure;
    const Pose rest = rest_pose(figure.rig);
    for (NodeIndex node = 1; node < figure.rig.nodes.size(); ++node) {
      const Transform found = world(frame, figure.rig.nodes[node].name);
      if (auto result = same(found.translation, rest.world[node].translation() + offset, 1e-4); !result)
        return result << " at node " << node;
      if (auto result = same(found.rotation, Quaterniond::Identity(), 1e-3); !result)
        return result << " at node " << node;
    }
    return ::testing::AssertionSuccess();
  }
};

TEST_F(ReferencePose, TheBindPoseCountsForAvatarAndMotionAlike) {
  write("posed.gltf", crouched(Figure().bind()).key(0, Figure()));
  EXPECT_TRUE(stands(frames("plain.gltf --motion posed.gltf")[0]));
  EXPECT_TRUE(stands(frames("posed.gltf --motion stand.gltf")[0]));
  EXPECT_TRUE(mentions(bake("plain.gltf --motion posed.gltf").err, "hold a pose"));
  write("bound.gltf", Figure().bind().key(0, Figure()));
  EXPECT_FALSE(mentions(bake("plain.gltf --motion bound.gltf").err, "pose"));
}

TEST_F(ReferencePose, ABindPoseIsStoodUpWhereTheRigStands) {
  // The skin is bound with Z up, and the root, which the frame does not touch, stands the rig on a platform.
  Figure figure = Figure().turn("Root", 90, kX).bind().turn("Root", -90, kX).move("Root", {3, 2, 0});
  write("posed.gltf", crouched(figure));
  EXPECT_TRUE(stands(frames("posed.gltf --motion stand.gltf")[0], {3, 2, 0}));
  write("fallen.gltf", figure.turn("hips", -90, kX).move("hips", {0, -0.8, 0}).turn("head", 20, kX).key(0, Figure()));
  EXPECT_TRUE(stands(frames("plain.gltf --motion fallen.gltf")[0]));
}

TEST_F(ReferencePose, ARestThatIsAPoseIsWarnedOfAndCanBeReplaced) {
  const Figure tall(0.5, 0.5);
  write("posed.gltf", crouched(tall).key(0, tall).key(1, crouched(tall)));
  write("tall.gltf", tall);
  EXPECT_TRUE(mentions(bake("plain.gltf --motion posed.gltf").err, "give --motion-rest"));
  for (const char* rest : {"0", "tall.gltf"}) {
    const std::string arguments = fmt::format("plain.gltf --motion posed.gltf --motion-rest {}", rest);
    EXPECT_TRUE(stands(frames(arguments)[0])) << rest;
    EXPECT_FALSE(mentions(bake(arguments).err, "warning")) << rest;
  }
  expect_refusal("plain.gltf --motion posed.gltf --motion-rest $TESTDATA/chair.gltf", 1, R"(it has no node "hips")");
  expect_refusal("plain.gltf --motion posed.gltf --motion-rest -1", 2, "seconds");
  expect_refusal("plain.gltf --motion-rest 0", 2, "needs --motion");
  EXPECT_TRUE(
      mentions(bake("plain.gltf --motion $TESTDATA/mannequin.gltf --motion-rest 0").err, "--motion-rest was not used"));
}

TEST_F(ReferencePose, ArmsAloneShowThatARestIsAPoseEvenWhenTheyMatch) {
  const auto said = [&](std::string_view bone, double degrees, const Vector3d& axis, bool has_skin = false) {
    const Figure tall(0.5, 0.5);
    Figure posed = tall;
    posed.turn(fmt::format("left{}", bone), degrees, axis).turn(fmt::format("right{}", bone), -degrees, axis);
    if (has_skin) posed.bind();
    write("posed.gltf", posed.key(0, tall));
    return bake("plain.gltf --motion posed.gltf").err;
  };
  EXPECT_TRUE(mentions(said("UpperArm", 25, kZ), "an arm is raised 25° above level"));
  EXPECT_TRUE(mentions(said("LowerArm", -65, kY), "an elbow is bent by 65°"));
  for (const std::string& text : {said("UpperArm", 15, kZ), said("UpperArm", -80, kZ), said("LowerArm", -55, kY)}) {
    EXPECT_FALSE(mentions(text, "warning"));
    EXPECT_TRUE(mentions(text, "its rest pose is taken as its reference"));
  }
  const std::string modelled = said("LowerArm", -65, kY, /*has_skin=*/true);
  EXPECT_FALSE(mentions(modelled, "warning") || mentions(modelled, "reference")) << modelled;
}

TEST_F(ReferencePose, AMotionOnTheAvatarsOwnSkeletonSharesItsReference) {
  write("posed.gltf", crouched(Figure()).key(0, Figure()));
  EXPECT_TRUE(stands(frames("plain.gltf --motion posed.gltf")[0]));
  EXPECT_FALSE(mentions(bake("plain.gltf --motion posed.gltf").err, "warning"));
}

TEST_F(ReferencePose, TrunkLimbsHandsAndFingersAreAligned) {
  Figure figure;
  for (const auto& [finger, z] : {std::pair{"Index", 0.03}, {"Middle", 0.0}, {"Little", -0.03}}) {
    const std::string name = fmt::format("left{}", finger);
    figure.add(name + "1", "leftHand", {0.85, 1.4, z})
        .add(name + "2", name + "1", {0.89, 1.4, z})
        .add(name + "3", name + "2", {0.92, 1.4, z});
  }
  figure.turn("spine", 25, kX)
      .turn("leftUpperArm", -45, kZ)
      .turn("rightUpperArm", 45, kZ)
      .turn("leftHand", 40, kX)
      .turn("leftHand", -30, kZ);
  for (const char* name : {"leftIndex1", "leftIndex2", "leftIndex3"}) figure.turn(name, -35, kZ);
  write("hunched.gltf", figure.bind());
  write("tall.gltf", Figure(0.8, 0.8).key(0, Figure(0.8, 0.8)));
  // The first motion has the figure's own skeleton but for the fingers, and so shares its alignment.
  EXPECT_TRUE(stands(frames("hunched.gltf --motion stand.gltf")[0]));
  const JsonRef frame = frames("hunched.gltf --motion tall.gltf")[0];
  EXPECT_TRUE(stands(frame));
  EXPECT_TRUE(same(at(frame, "leftIndex3"), {0.92, 1.4, 0.03}, 1e-4));
  EXPECT_TRUE(same(world(frame, "leftIndex3").rotation, Quaterniond::Identity(), 1e-3));
  EXPECT_TRUE(mentions(bake("hunched.gltf --motion stand.gltf").err, "bent trunk"));
}

TEST_F(ReferencePose, ASlightCurveOfTheBackIsKept) {
  write("curved.gltf", Figure().move("chest", {0, 0, 0.04}));
  EXPECT_NEAR(at(frames("curved.gltf --motion stand.gltf")[0], "head").z(), 0.04, 1e-6);
}

TEST_F(ReferencePose, TravelIsMeasuredFromWhereEachRigStands) {
  // Neither rig has a node on its floor. The motion's legs are twice as long, and it steps 1 m ahead.
  const Figure tall = Figure(0.85, 0.85, 0.2).move("hips", {4, 7, 0});
  write("step.gltf", Figure(tall).key(0, tall).key(1, Figure(tall).move("hips", kZ)));
  write("up.gltf", Figure().move("hips", {-2, 3, 0}));
  EXPECT_TRUE(stands(frames("up.gltf --motion step.gltf --time 0")[0], {-2, 3, 0}));
  EXPECT_TRUE(same(at(frames("up.gltf --motion step.gltf --time 1")[0], "hips"), {-2, 3.95, 0.485}, 0.01));
  EXPECT_TRUE(mentions(bake("up.gltf --motion step.gltf").err, "floor was measured"));
}

TEST_F(ReferencePose, HipsThatRestAtZeroMayBeKeyedFromEitherHeight) {
  const Figure sunk = Figure().move("hips", {0, -0.95, 0});
  write("raised.gltf", Figure(sunk).key(0, Figure()));
  write("level.gltf", Figure(sunk).key(0, sunk));
  write("other.gltf", Figure(0.3, 0.5));
  for (const char* motion : {"raised.gltf", "level.gltf"})
    EXPECT_NEAR(at(frames(fmt::format("other.gltf --motion {}", motion))[0], "leftFoot").y(), 0.1, 1e-4) << motion;
}

TEST_F(ReferencePose, SittingLookingAndTrackingIgnoreTheFrameInTheNodes) {
  folder.write("take.json", R"({"trackers": [{"name": "hmd", "bone": "head"}], "frames": [
    {"time": 0, "trackers": {"hmd": {"position": [0, 1.6, 0], "rotation": [0, 0, 0, 1]}}},
    {"time": 1, "trackers": {"hmd": {"position": [1, 1.6, 0], "rotation": [0, 0.6, 0, 0.8]}}}]})");
  write("bound.gltf", Figure().bind());
  write("posed.gltf", crouched(Figure().bind()).turn("head", 50, kY));
  for (const char* flags : {"--sit $TESTDATA/chair.gltf --look-at 1,1,2", "--trackers take.json --time 1"}) {
    const JsonRef wanted = frames(fmt::format("bound.gltf {}", flags))[0];
    const JsonRef found = frames(fmt::format("posed.gltf {}", flags))[0];
    for (const char* name : {"head", "leftHand", "rightFoot"}) {
      EXPECT_TRUE(same(at(found, name), at(wanted, name), 1e-4)) << flags << " " << name;
      EXPECT_TRUE(same(world(found, name).rotation, world(wanted, name).rotation, 1e-3)) << flags << " " << name;
    }
  }
}

TEST_F(ReferencePose, LooseBonesAndRidersMoveAsIfTheyHungOnTheBody) {
  Figure whole = Figure().add("belly", "spine", {0, 1.1, 0.1}).add("twist", "leftUpperLeg", {0.1, 0.7, 0});
  write("whole.gltf", whole.bind());
  for (const char* name : {"leftFoot", "rightUpperLeg", "neck", "leftShoulder", "belly"}) whole.hang(name, "Root");
  write("loose.gltf", whole.hang("twist", "hips"));
  write("bow.gltf", Figure().key(0, Figure()).key(1, crouched(Figure())));
  for (const char* flags :
       {"--motion bow.gltf --time 1", "--motion bow.gltf --time 1 --sit $TESTDATA/chair.gltf --sit-arms",
        "--sit $TESTDATA/chair.gltf"}) {
    const JsonRef wanted = frames(fmt::format("whole.gltf {}", flags))[0];
    bake(fmt::format("loose.gltf {} -o baked.gltf", flags));
    const JsonRef played = frames("baked.gltf --time 0")[0];
    for (const char* name : {"leftToes", "rightToes", "head", "leftHand", "belly", "twist"})
      EXPECT_TRUE(same(at(played, name), at(wanted, name), 1e-4)) << flags << " " << name;
  }
}

TEST_F(ReferencePose, ABoneThatTheMotionFlattensFollowsItsParent) {
  Figure flat = Figure().turn("neck", 20, {1, 2, 3});
  flat.rig.nodes[flat.node("neck")].rest.scale.y() = 0;
  write("flat.gltf", Figure(flat).key(0, flat).key(1, Figure(flat).turn("head", 70, {3, 1, 2}).turn("chest", 40, kY)));
  EXPECT_TRUE(same(world(frames("plain.gltf --motion flat.gltf --time 1")[0], "head").rotation, turn(40, kY), 1e-6));
}

/// Its offsets are Y-up and in centimetres, and its arms hang. The root has three channels of position and of rotation,
/// and the left thigh one of rotation.
std::string capture(std::string_view rows) {
  const auto joint = [](std::string_view name, std::string_view offset, std::string_view inside,
                        std::string_view channels = "0") {
    return fmt::format("JOINT {}\n{{\nOFFSET {}\nCHANNELS {}\n{}}}\n", name, offset, channels,
                       inside.empty() ? "End Site\n{\nOFFSET 0 0 0\n}\n" : inside);
  };
  std::string arms;
  std::string legs;
  for (const auto& [side, sign] : {std::pair{"Left", ""}, {"Right", "-"}}) {
    const auto named = [&](std::string_view part) { return fmt::format("{}{}", side, part); };
    arms += joint(named("Shoulder"), fmt::format("{}20 20 0", sign),
                  joint(named("Elbow"), "0 -30 0", joint(named("Wrist"), "0 -25 0", "")));
    legs +=
        joint(named("Hip"), fmt::format("{}10 -5 0", sign),
              joint(named("Knee"), "0 -40 0", joint(named("Ankle"), "0 -40 0", "")), *sign == 0 ? "1 Xrotation" : "0");
  }
  return fmt::format(
      "HIERARCHY\nROOT Hips\n{{\nOFFSET 0 0 0\nCHANNELS 6 Xposition Yposition Zposition Zrotation Xrotation "
      "Yrotation\n{}{}}}\nMOTION\nFrames: 2\nFrame Time: 1\n{}\n",
      joint("Chest", "0 25 0", joint("Head", "0 35 0", "") + arms), legs, rows);
}

TEST_F(ReferencePose, ACaptureStandsOnTheFloorAndFacesAheadWhateverItsAxes) {
  // Each walks 100 cm ahead from far off the origin, and lifts its left thigh level.
  for (const char* rows : {"300 95 -200 0 0 0 0\n300 95 -100 0 0 0 -90", "300 40 -200 0 0 90 0\n400 40 -200 0 0 90 -90",
                           "300 200 95 0 90 0 0\n300 100 95 0 90 0 -90"}) {
    folder.write("take.bvh", capture(rows));
    const JsonRef frame = frames("plain.gltf --motion take.bvh --time 1")[0];
    const Vector3d hips = at(frame, "hips");
    EXPECT_TRUE(same(hips, {0, 0.95, 1}, 0.04)) << rows;
    EXPECT_NEAR(at(frame, "rightFoot").y(), 0.1, 1e-4) << rows;
    EXPECT_TRUE(same(at(frame, "leftFoot") - hips, {0.1, -0.05, 0.8}, 1e-4)) << rows;
    EXPECT_TRUE(same(at(frame, "leftHand") - hips, {0.2, -0.1, 0}, 1e-4)) << rows;
  }
}

}  // namespace
}  // namespace rigcheck::test
