#include "support/diff_fixture.hpp"

namespace rigcheck::test {
namespace {

using enum ChangeKind;
class DiffExtensions : public DiffFixture {};

constexpr std::string_view kAvatar = R"({"/extensions": {"VRMC_vrm": {"specVersion": "1.0",
  "meta": {"name": "Arm", "authors": ["A", "B"], "licenseUrl": "https://vrm.dev/licenses/1.0/"},
  "humanoid": {"humanBones": {"leftUpperArm": {"node": 0}, "leftLowerArm": {"node": 1}, "leftHand": {"node": 2}}},
  "expressions": {"preset": {"happy": {"morphTargetBinds": [{"node": 3, "index": 0, "weight": 1}]}}}}}})";

constexpr std::string_view kSprings = R"({"/extensions": {"VRMC_springBone": {"specVersion": "1.0",
  "colliders": [{"node": 0, "shape": {"sphere": {"radius": 0.1}}}, {"node": 1, "shape": {"sphere": {"radius": 0.2}}}],
  "colliderGroups": [{"colliders": [0]}],
  "springs": [{"name": "Hair", "joints": [{"node": 1, "stiffness": 1}, {"node": 2}], "colliderGroups": [0]}]}}})";

constexpr std::string_view kOldAvatar = R"({
  "/materials": [{"name": "Face"}, {"name": "Cloth"}], "/textures": [{"source": 0}, {"source": 1}],
  "/images": [{"uri": "data:image/png;base64,AAAA"}, {"uri": "data:image/png;base64,BBBB"}],
  "/extensions": {"VRM": {"meta": {"texture": 1},
    "humanoid": {"humanBones": [{"bone": "leftUpperArm", "node": 0}, {"bone": "leftHand", "node": 2}]},
    "blendShapeMaster": {"blendShapeGroups": [{"name": "Joy", "binds": [{"mesh": 0, "index": 1, "weight": 100}]}]},
    "materialProperties": [{"name": "Face"}, {"name": "Cloth"}]}}})";

TEST_F(DiffExtensions, ALostExtensionIsOneEntryThatSaysWhatItHeld) {
  set_up(kAvatar);
  only_harm(after(R"({"/extensions": "$remove"})"), lost, Topic::extension, "3 humanoid bones, 1 expression");
  EXPECT_TRUE(is_intact(between(arm(R"({"/extensions": "$remove"})"), arm())));
}

TEST_F(DiffExtensions, AnExtensionHasToStayDeclared) {
  set_up(kAvatar);
  const std::string declared = arm(R"({"/extensionsUsed": ["VRMC_vrm"]})");
  only_harm(between(declared, arm()), lost, Topic::extension, "no longer in extensionsUsed");
  EXPECT_TRUE(is_intact(between(arm(), declared)));
}

TEST_F(DiffExtensions, SpringGroupsAndTheirRootsMayBothBeReordered) {
  set_up(R"({"/extensions": {"VRM": {"secondaryAnimation": {"boneGroups": [{"bones": [0, 1]}, {"bones": [2, 3]}]}}}})");
  EXPECT_TRUE(
      is_intact(after(R"({"/extensions/VRM/secondaryAnimation/boneGroups": [{"bones": [3, 2]}, {"bones": [1, 0]}]})")));
}

TEST_F(DiffExtensions, ANewCenterChangesASpring) {
  set_up(kSprings);
  only_harm(after(R"({"/extensions/VRMC_springBone/springs/0/center": 0})"), changed, Topic::extension,
            "center is new");
}

TEST_F(DiffExtensions, BonesThatKeptTheirNumbersPointElsewhere) {
  set_up(kAvatar);
  const RigChange change = only_harm(after(kArmRenumbered), redirected, Topic::extension,
                                     R"(leftHand.node was node "Hand", and is now node "Shoulder")");
  EXPECT_EQ(change.items.size(), 2U);
  EXPECT_EQ(change.pointer, "/extensions/VRMC_vrm/humanoid/humanBones/leftUpperArm/node");
  EXPECT_TRUE(is_intact(after(kArmRenumbered, R"({"/extensions/VRMC_vrm/humanoid/humanBones/leftUpperArm/node": 2,
                                                  "/extensions/VRMC_vrm/humanoid/humanBones/leftHand/node": 0})")));
}

TEST_F(DiffExtensions, ADanglingReferenceAndALostPartAreFound) {
  set_up(kAvatar);
  only_harm(after(R"({"/extensions/VRMC_vrm/humanoid/humanBones/leftHand/node": 9})"), redirected, Topic::extension,
            "there is no number 9");
  only_harm(after(R"({"/extensions/VRMC_vrm/expressions/preset/happy": "$remove"})"), lost, Topic::extension,
            "happy is gone");
  only_harm(after(R"({"/extensions/VRMC_vrm/meta/authors": ["B"]})"), lost, Topic::extension, R"(authors "A" is gone)");
  EXPECT_TRUE(is_intact(after(R"({"/extensions/VRMC_vrm/meta/authors": ["B", "A"]})")));
}

TEST_F(DiffExtensions, ABindFollowsItsMorphTarget) {
  set_up(kAvatar);
  constexpr std::string_view kSwapped = R"({"/meshes/0/primitives/0/targets": [{"POSITION": 5}, {"POSITION": 4}],
    "/accessors/8/$data": [0,0, 0,1], "/meshes/0/extras/targetNames": ["Thin", "Bulge"]})";
  only_harm(after(kSwapped), redirected, Topic::extension,
            R"(was morph target "Bulge", and is now morph target "Thin")");
  EXPECT_TRUE(
      is_intact(after(kSwapped, R"({"/extensions/VRMC_vrm/expressions/preset/happy/morphTargetBinds/0/index": 1})")));
}

TEST_F(DiffExtensions, ABindFollowsAMeshThatMovedToAChild) {
  set_up(kAvatar);
  constexpr std::string_view kMoved = R"({"/nodes/3": {"name": "Skin", "children": [4]},
    "/nodes/-": {"mesh": 0, "skin": 0}, "/animations/0/channels/1/target/node": 4})";
  only_harm(after(kMoved), redirected, Topic::extension, "which has no mesh");
  EXPECT_TRUE(
      is_intact(after(kMoved, R"({"/extensions/VRMC_vrm/expressions/preset/happy/morphTargetBinds/0/node": 4})")));
}

TEST_F(DiffExtensions, ASpringsValuesCountButNotHowTheyAreWritten) {
  set_up(kSprings);
  only_harm(after(R"({"/extensions/VRMC_springBone/springs/0/joints/1/stiffness": 0.5})"), changed, Topic::extension,
            R"(springs "Hair".joints 1.stiffness was 1, and is now 0.5)");
  EXPECT_TRUE(is_intact(after(R"({"/extensions/VRMC_springBone/springs/0/joints/0/stiffness": "$remove",
                                  "/extensions/VRMC_springBone/springs/0/joints/1/dragForce": 0.50000001})")));
}

TEST_F(DiffExtensions, CollidersAreComparedThroughTheirReferences) {
  set_up(kSprings);
  constexpr std::string_view kSwapped = R"({"/extensions/VRMC_springBone/colliders": [
    {"node": 1, "shape": {"sphere": {"radius": 0.2}}}, {"node": 0, "shape": {"sphere": {"radius": 0.1}}}]})";
  EXPECT_TRUE(says(after(kSwapped), R"(was node "Shoulder", and is now node "Elbow")"));
  EXPECT_TRUE(is_intact(after(kSwapped, R"({"/extensions/VRMC_springBone/colliderGroups/0/colliders": [1]})")));
  EXPECT_TRUE(is_intact(after(R"({"/extensions/VRMC_springBone/colliders/1": "$remove"})")));
  only_harm(after(R"({"/extensions/VRMC_springBone/colliders/0/shape/sphere/radius": 0.15})"), changed,
            Topic::extension, "radius was 0.1, and is now 0.15");
}

TEST_F(DiffExtensions, ASpringMayBeRenamedAndAnUnusedColliderIsStillWatched) {
  set_up(kSprings);
  EXPECT_TRUE(is_intact(after(R"({"/extensions/VRMC_springBone/springs/0/name": "Tail"})")));
  only_harm(after(R"({"/extensions/VRMC_springBone/colliders/1/node": 2})"), redirected, Topic::extension,
            "colliders 1");
}

TEST_F(DiffExtensions, TheIndicesOfVrm0AreFollowed) {
  set_up(kOldAvatar);
  only_harm(after(R"({"/materials": [{"name": "Cloth"}, {"name": "Face"}]})"), redirected, Topic::extension,
            R"(was for material "Face", and is now for material "Cloth")");
  only_harm(after(R"({"/textures": [{"source": 1}, {"source": 0}]})"), redirected, Topic::extension, "meta.texture");
  only_harm(after(R"({"/meshes/-": {"name": "Cube", "primitives": [{"attributes": {"POSITION": 0}}]},
                      "/extensions/VRM/blendShapeMaster/blendShapeGroups/0/binds/0/mesh": 1})"),
            redirected, Topic::extension, R"(was mesh "Arm", and is now mesh "Cube")");
  EXPECT_TRUE(is_intact(after(R"({
    "/materials": [{"name": "Cloth"}, {"name": "Face"}], "/textures": [{"source": 1}, {"source": 0}],
    "/extensions/VRM/materialProperties": [{"name": "Cloth"}, {"name": "Face"}], "/extensions/VRM/meta/texture": 0,
    "/extensions/VRM/humanoid/humanBones": [{"bone": "leftHand", "node": 2}, {"bone": "leftUpperArm", "node": 0}]})")));
}

TEST_F(DiffExtensions, AConstraintOfEitherDialectIsCompared) {
  set_up(R"({"/animations": "$remove",
    "/nodes/1/extensions": {"VRMC_constraints-1.0": {"rotation": {"source": 0}}},
    "/nodes/2/extensions": {"VRMC_node_constraint": {"specVersion": "1.0", "constraint": {"roll": {"source": 1, "rollAxis": "X"}}}}})");
  only_harm(after(R"({"/nodes/2/extensions/VRMC_node_constraint/constraint/roll/rollAxis": "Y"})"), changed,
            Topic::extension, R"(node "Hand", constraint.roll.rollAxis was "X", and is now "Y")");
  only_harm(after(R"({"/nodes/1/extensions/VRMC_constraints-1.0/rotation/weight": 0.5})"), changed, Topic::extension,
            "weight was 1, and is now 0.5");
  only_harm(after(R"({"/nodes/2/extensions/VRMC_node_constraint/constraint/roll/source": 0})"), redirected,
            Topic::extension, R"(was node "Elbow")");
  only_harm(after(R"({"/nodes/1/extensions": "$remove"})"), lost, Topic::extension, "is gone from 1 node");
  EXPECT_TRUE(says(between(arm(), arm(R"({"/nodes/3/extensions": {"VRMC_node_constraint": {}}})")),
                   "added: 1 extension object"));
  EXPECT_TRUE(
      is_intact(after(R"({"/nodes/1/extensions": {"VRMC_constraints": {"rotation": {"source": 0, "weight": 1}}}})")));
}

TEST_F(DiffExtensions, ASeatsPointsGoByTheTolerance) {
  set_up(R"({"/nodes/0/extensions": {"OMI_seat": {"back": [0, 0, 0], "knee": [0, 0, 0.5], "foot": [0, -0.5, 0.5]}}})");
  only_harm(after(R"({"/nodes/0/extensions/OMI_seat/knee/2": 0.502})"), changed, Topic::extension, "[0, 0, 0.502]");
  EXPECT_TRUE(is_intact(
      after(R"({"/nodes/0/extensions/OMI_seat/knee/2": 0.5009, "/nodes/0/extensions/OMI_seat/angle": 1.571})")));
}

TEST_F(DiffExtensions, VirtualTransformsGoByName) {
  set_up(R"({"/extensions": {"KHR_virtual_transform": {"virtualTransforms": [
    {"name": "grip", "parent": 2, "rotation": [0, 1, 0, 0]}, {"name": "pad", "parent": 1}]}}})");
  only_harm(after(kArmRenumbered), redirected, Topic::extension, R"(virtualTransforms "grip".parent)");
  only_harm(after(R"({"/extensions/KHR_virtual_transform/virtualTransforms/0": "$remove"})"), lost, Topic::extension,
            "grip");
  EXPECT_TRUE(is_intact(after(R"({"/extensions/KHR_virtual_transform/virtualTransforms": [
    {"name": "pad", "parent": 1, "scale": [1, 1, 1]}, {"name": "grip", "parent": 2, "rotation": [0, -1, 0, 0]}]})")));
}

TEST_F(DiffExtensions, AnUnknownExtensionCanBeLostButNotJudged) {
  set_up(R"({"/nodes/1/extensions": {"ACME_ik": {"target": 2}}, "/skins/0/extensions": {"ACME_skin": {}}})");
  only_harm(after(R"({"/nodes/1/extensions": "$remove"})"), lost, Topic::extension, "ACME_ik");
  only_harm(after(R"({"/skins/0/extensions": "$remove"})"), lost, Topic::extension, "ACME_skin");
  EXPECT_TRUE(says(after(R"({"/nodes/1/extensions/ACME_ik/target": 0})"), R"(not compared: the changes in "ACME_ik")"));
  EXPECT_TRUE(says(after(kArmRenumbered), "may refer to nodes by their old numbers"));
}

TEST_F(DiffExtensions, StorageAndWhatWasUnusedMayGo) {
  const std::string before = arm(R"({"/textures": [{"extensions": {"EXT_texture_webp": {"source": 0}}}],
    "/images": [{"uri": "a.webp"}], "/materials": [{"name": "Unused", "extensions": {"ACME_shader": {}}}]})");
  EXPECT_TRUE(is_intact(between(before, arm())));
}

}  // namespace
}  // namespace rigcheck::test
