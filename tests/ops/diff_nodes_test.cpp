#include <fmt/format.h>

#include "support/diff_fixture.hpp"

namespace rigcheck::test {
namespace {

using enum ChangeKind;
class DiffNodes : public DiffFixture {};

constexpr std::string_view kNoNames =
    R"({"/nodes/0/name": "$remove", "/nodes/1/name": "$remove", "/nodes/2/name": "$remove", "/nodes/3/name": "$remove"})";

TEST_F(DiffNodes, AFileAgainstItselfHasNoEntry) {
  const RigDiff result = after("{}");
  EXPECT_TRUE(result.changes.empty()) << changes_text(result, false);
  EXPECT_EQ(result.largest_motion.value().metres, 0);
  EXPECT_EQ(result.motion_tolerance.metres, 0.008);
}

TEST_F(DiffNodes, RenumberingIsOnlyNoted) {
  const RigDiff result = after(kArmRenumbered);
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, "note: 2 nodes were renumbered"));
}

TEST_F(DiffNodes, NodesThatLostTheirNamesAreMatchedByPlaceAndThatIsSaid) {
  const RigDiff result = after(kArmRenumbered, kNoNames);
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, "by a guess"));
  EXPECT_TRUE(says(result, R"(bone "Shoulder" is taken to be bone 2)"));
}

TEST_F(DiffNodes, RepeatedNamesAreToldApart) {
  constexpr std::string_view kAlike = R"({"/nodes/0/name": "Bone", "/nodes/1/name": "Bone", "/nodes/2/name": "Bone"})";
  EXPECT_TRUE(is_intact(
      between(arm(kAlike), make_asset(edited(JsonTree(kArm).root(), JsonTree(kArmRenumbered).root()), kAlike))));
}

TEST_F(DiffNodes, ASkeletonIsFollowedWhenBothNamesAndPoseChange) {
  const RigDiff result = after(kNoNames, R"({"/nodes/0/rotation": [0, 0, 0.70710678, 0.70710678]})");
  const RigChange change = only_harm(result, changed, Topic::rest_pose, "which also moves 2 nodes below");
  EXPECT_EQ(change.measure.node.value().name, "Shoulder");
  EXPECT_NEAR(change.measure.degrees.value(), 90, 1e-4);
}

TEST_F(DiffNodes, ALostBoneIsOneEntryAndItsWeightsGoWithIt) {
  only_harm(after(R"({"/nodes/2": {"name": "Lamp", "translation": [0, 5, 0]}, "/nodes/1/children": "$remove",
                      "/skins/0/joints": [0, 1], "/accessors/1/$data/12": 1})"),
            lost, Topic::bone, R"(bone "Hand")");
}

TEST_F(DiffNodes, APrunedEmptyIsNoLossButACameraIs) {
  const std::string with_empty = arm(R"({"/nodes/-": {"name": "Spare"}, "/scenes/0/nodes/-": 4})");
  EXPECT_TRUE(is_intact(between(with_empty, arm())));
  EXPECT_TRUE(says(between(arm(), with_empty), "added: 1 named node"));
  const std::string with_camera = arm(R"({"/nodes/-": {"name": "View", "camera": 0}, "/scenes/0/nodes/-": 4,
    "/cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}]})");
  only_harm(between(with_camera, arm()), lost, Topic::node, R"(node "View")");
}

TEST_F(DiffNodes, AGroupMayComeAndGo) {
  const std::string grouped = arm(R"({"/nodes/-": {"name": "Armature", "translation": [0, 3, 0], "children": [0]},
                                      "/nodes/0/translation": [0, -2, 0], "/scenes/0/nodes": [4, 3]})");
  EXPECT_TRUE(is_intact(between(grouped, arm())));
  EXPECT_TRUE(is_intact(between(arm(), grouped)));
}

TEST_F(DiffNodes, AMatrixEqualsItsParts) {
  EXPECT_TRUE(is_intact(after(R"({"/nodes/2/translation": "$remove", "/nodes/1/rotation": [0, 0, 0, -1],
                                  "/nodes/2/matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 1,0,0,1]})")));
}

TEST_F(DiffNodes, AMovedBoneIsReportedOnceAndNotAgainInTheClip) {
  const RigChange change = only_harm(after(R"({"/nodes/1/translation": [1.02, 0, 0]})"), changed, Topic::rest_pose,
                                     R"(bone "Elbow" is off by 2.0 cm)");
  EXPECT_NEAR(change.measure.metres.value(), 0.02, 1e-9);
  EXPECT_EQ(change.pointer, "/nodes/1");
  EXPECT_TRUE(is_intact(after(R"({"/nodes/1/translation": [1.0009, 0, 0]})")));
  options.tolerance.metres = 0.021;
  EXPECT_TRUE(is_intact(after(R"({"/nodes/1/translation": [1.02, 0, 0]})")));
}

TEST_F(DiffNodes, AScaledBoneCounts) {
  const RigChange change =
      only_harm(after(R"({"/nodes/2/scale": [1, 1.25, 1]})"), changed, Topic::rest_pose, "25.0% in scale");
  EXPECT_NEAR(change.measure.scale.value(), 0.25, 1e-9);
  EXPECT_TRUE(is_intact(after(R"({"/nodes/2/scale": [1, 1.001, 1]})")));
}

TEST_F(DiffNodes, AMirroredBoneHasNotTurned) {
  for (const char* mirror : {R"({"/nodes/2/scale": [-1, 1, 1]})", R"({"/nodes/2/scale": [1, 1, -1]})"}) {
    const RigChange change = only_harm(after(mirror), changed, Topic::rest_pose, "off by 200.0% in scale");
    EXPECT_NEAR(change.measure.degrees.value(), 0, 1e-6);
  }
}

TEST_F(DiffNodes, TheLargestChangeOfMotionTakesInANewRestPose) {
  const RigDiff result = after(R"({"/nodes/0/translation": [0, 1, 1]})");
  only_harm(result, changed, Topic::rest_pose, "Shoulder");
  EXPECT_NEAR(result.largest_motion.value().metres.value(), 1, 1e-6);
  EXPECT_NEAR(after(R"({"/nodes/0/translation": [1, 1, 0]})").largest_motion.value().metres.value(), 1, 1e-6);
}

TEST_F(DiffNodes, WhatLeavesItsSceneIsLost) {
  only_harm(after(R"({"/scenes/0/nodes": [3]})"), lost, Topic::bone, "3 bones are no longer in a scene");
  EXPECT_TRUE(says(after(R"({"/scenes/0": {}})"), "lost: 1 mesh is no longer in a scene"));
  EXPECT_TRUE(says(after(R"({"/scenes/-": {}, "/scene": 1})"), "lost: 1 mesh is no longer in the default scene"));
  EXPECT_TRUE(is_intact(after(R"({"/scenes": [{}, {"nodes": [0, 3]}], "/scene": 1})")));
}

TEST_F(DiffNodes, AFarHelperDoesNotWidenTheTolerance) {
  set_up(R"({"/nodes/-": {"name": "Helper", "translation": [0, 0, 100]}, "/nodes/0/children/-": 4})");
  // This is 0.4% of twice the 2 m that carry weight.
  EXPECT_EQ(after("{}").motion_tolerance.metres, 0.016);
}

TEST_F(DiffNodes, ASharedNameGetsItsIndex) {
  set_up(R"({"/nodes/1/name": "Hand"})");
  EXPECT_TRUE(says(after(R"({"/nodes/2/scale": [1, 2, 1]})"), R"(bone "Hand" (node 2) is off)"));
}

TEST_F(DiffNodes, ANewParentIsJudgedByTheClipsOrElseByItself) {
  constexpr std::string_view kRehung =
      R"({"/nodes/0/children": [1, 2], "/nodes/1/children": "$remove", "/nodes/2/translation": [2, 0, 0]})";
  const RigChange change = only_harm(after(kRehung), changed, Topic::motion, R"(now hangs on bone "Shoulder")");
  EXPECT_NEAR(change.measure.metres.value(), std::sqrt(2), 1e-6);
  set_up(R"({"/animations": "$remove"})");
  only_harm(after(kRehung), changed, Topic::bone, "follows another bone");
}

TEST_F(DiffNodes, AFaultIsALossOnlyInTheLaterFile) {
  const std::string faulty = arm(R"({"/nodes/2/rotation": [0, 0, 0, 0]})");
  only_harm(between(arm(), faulty), lost, Topic::node, "leaves its place undefined");
  EXPECT_TRUE(is_intact(between(faulty, arm())));
  EXPECT_TRUE(says(between(faulty, faulty), "not compared: the pose of 1 part of the first file"));
}

TEST_F(DiffNodes, OverflowGivesNoNumberThatIsNotFinite) {
  const std::string huge = arm(R"({"/nodes/0/scale": [1e38, 1e38, 1e38], "/nodes/1/scale": [1e38, 1e38, 1e38],
                                   "/nodes/2/scale": [1e38, 1e38, 1e38]})");
  EXPECT_TRUE(is_intact(between(huge, huge)));
  const RigDiff result = between(arm(), huge);
  EXPECT_TRUE(result.is_harmed());
  EXPECT_EQ(changes_json(result).find("null"), std::string::npos) << changes_json(result);
}

TEST_F(DiffNodes, ManyNodesWithNoNameAreMatchedInReverseOrder) {
  constexpr std::size_t kCount = 20'000;
  const auto chain = [](bool is_reversed) {
    std::string nodes;
    for (std::size_t i = 0; i < kCount; ++i) {
      const bool is_leaf = i == (is_reversed ? 0 : kCount - 1);
      nodes += is_leaf ? R"({"name": "Tip"},)" : fmt::format(R"({{"children": [{}]}},)", is_reversed ? i - 1 : i + 1);
    }
    return R"({"asset": {"version": "2.0"}, "nodes": [)" + nodes + "{}]}";
  };
  const RigDiff result = between(chain(false), chain(true));
  EXPECT_TRUE(says(result, "20000 nodes were renumbered"));
  EXPECT_EQ(result.changes.size(), 1U);
}

TEST_F(DiffNodes, WhatIsNoAssetIsRefused) {
  EXPECT_THROW(static_cast<void>(between(arm(), "{")), FaultyAsset);
  EXPECT_THROW(static_cast<void>(between(R"({"asset": {"version": "1.0"}})", arm())), FaultyAsset);
}

}  // namespace
}  // namespace rigcheck::test
