#include "support/diff_fixture.hpp"

namespace rigcheck::test {
namespace {

using enum ChangeKind;
class DiffMeshes : public DiffFixture {};

constexpr std::string_view kProp = R"({
  "/nodes/-": {"name": "Sword", "mesh": 1}, "/nodes/2/children": [4],
  "/meshes/-": {"name": "Blade", "primitives": [{"attributes": {"POSITION": 10}}]},
  "/accessors/-": {"type": "VEC3", "$data": [0,0,0, 0,1,0, 0,0,0.5]}})";

TEST_F(DiffMeshes, VerticesAndJointSlotsMayBeReordered) {
  EXPECT_TRUE(is_intact(after(R"({
    "/accessors/0/$data": [2,1,0, 1,1.5,0, 1,1,0, 0,1,0], "/accessors/9/$data": [3,2,1, 2,0,1],
    "/accessors/1/$data": [0,2,0,0, 1,0,0,0, 1,0,0,0, 0,0,0,0],
    "/accessors/2/$data": [0,1,0,0, 1,0,0,0, 0.5,0,0,0.5, 1,0,0,0],
    "/accessors/4/$data": [0,0,0, 0,0.25,0, 0,0,0, 0,0,0], "/accessors/5/$data": [0,0,0, 0,0,0, 0,0,0.125, 0,0,0]})")));
}

TEST_F(DiffMeshes, APrimitiveMayBeSplitButNotLost) {
  const std::string split = arm(R"({
    "/accessors/9/$data": [0,1,2], "/accessors/-": {"type": "SCALAR", "componentType": 5123, "$data": [1,3,2]},
    "/meshes/0/primitives/-": {"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}, "indices": 10,
                               "targets": [{"POSITION": 4}, {"POSITION": 5}]}})");
  EXPECT_TRUE(is_intact(between(arm(), split)));
  EXPECT_TRUE(is_intact(between(split, arm())));
  only_harm(between(split, arm(R"({"/accessors/9/$data": [0,1,2]})")), lost, Topic::mesh,
            R"(primitive 1 of mesh "Arm")");
}

TEST_F(DiffMeshes, VerticesMayGoSoLongAsEachBoneKeepsSome) {
  only_harm(after(R"({"/accessors/9/$data": [0,1,2]})"), lost, Topic::mesh, R"(what bone "Hand" held)");
  only_harm(after(R"({"/accessors/9/$data": [0,1,3]})"), lost, Topic::morph_target, "lost the vertices that it moved");
  // The vertex that is left in the middle now bulges too.
  set_up(R"({"/accessors/4/$data/4": 0.125})");
  const RigDiff result = after(R"({"/accessors/9/$data": [0,1,3]})");
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, "keeps 3 of 4"));
}

TEST_F(DiffMeshes, QuantizationMayBeFoldedIntoTheBindMatrices) {
  EXPECT_TRUE(is_intact(after(R"({
    "/accessors/0": {"type": "VEC3", "componentType": 5123, "$data": [0,0,0, 1000,0,0, 1000,500,0, 2000,0,0]},
    "/accessors/3/$data": [0.001,0,0,0, 0,0.001,0,0, 0,0,0.001,0, 0,0,0,1,  0.001,0,0,0, 0,0.001,0,0, 0,0,0.001,0, -1,0,0,1,
                           0.001,0,0,0, 0,0.001,0,0, 0,0,0.001,0, -2,0,0,1],
    "/accessors/4/$data/7": 250, "/accessors/5/$data/5": 125})")));
}

TEST_F(DiffMeshes, ChangedWeightsAreMeasured) {
  const RigChange change =
      only_harm(after(R"({"/accessors/2/$data/4": 0.2, "/accessors/2/$data/5": 0.8})"), changed, Topic::weights,
                R"(1 vertex: up to 30% went from bone "Shoulder" to bone "Elbow")");
  EXPECT_NEAR(change.measure.weight.value(), 0.3, 1e-6);
  EXPECT_TRUE(is_intact(after(R"({"/accessors/2": {"type": "VEC4", "componentType": 5121, "normalized": true,
                                  "$data": [255,0,0,0, 127,128,0,0, 255,0,0,0, 255,0,0,0]}})")));
}

TEST_F(DiffMeshes, RepairsOfWeightsAreNoChange) {
  const std::string faulty = arm(R"({"/accessors/2/$data": [0.25,0.25,0,0, 2,2,0,0, 3,0,0,0, 1,0,0,0]})");
  EXPECT_TRUE(is_intact(between(faulty, arm())));
  const std::string not_finite = arm(R"({"/accessors/2/$data/4": "NaN"})");
  EXPECT_TRUE(is_intact(between(not_finite, arm())));
  EXPECT_TRUE(says(between(not_finite, arm()), "has a faulty skin or weights in the first file"));
  only_harm(between(arm(), not_finite), lost, Topic::skin, "a fault in its skin");
}

TEST_F(DiffMeshes, JointsThatAreAllZeroNeedNoData) {
  set_up(R"({"/accessors/1/$data": [0,0,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,0]})");
  EXPECT_TRUE(is_intact(after(R"({"/accessors/1": {"type": "VEC4", "componentType": 5121, "count": 4}})")));
}

TEST_F(DiffMeshes, AChangedBindMatrixIsFoundOnAnyJoint) {
  const RigChange hand =
      only_harm(after(R"({"/accessors/3/$data/46": 0.05})"), changed, Topic::bind_pose, R"(bone "Hand")");
  EXPECT_NEAR(hand.measure.metres.value(), 0.05, 1e-6);
  const RigChange top = only_harm(after(R"({"/accessors/3/$data/14": 0.25})"), changed, Topic::bind_pose, "at 1 bone");
  EXPECT_EQ(top.measure.node.value().name, "Shoulder");
  EXPECT_NEAR(top.measure.metres.value(), 0.25, 1e-6);
  EXPECT_TRUE(is_intact(after(R"({"/accessors/3/$data/46": 0.0009})")));
}

TEST_F(DiffMeshes, NewBoneAxesThatTheBindMatrixMakesUpForChangeOnlyTheRestPose) {
  only_harm(after(R"({"/nodes/2/rotation": [1, 0, 0, 0], "/accessors/3/$data/37": -1, "/accessors/3/$data/42": -1,
                      "/accessors/3/$data/45": 1})"),
            changed, Topic::rest_pose, R"(bone "Hand" is off by 180.0°)");
}

TEST_F(DiffMeshes, ALostSkinAndALostMeshAreEachOneEntry) {
  only_harm(after(R"({"/nodes/3/skin": "$remove"})"), lost, Topic::skin, "no longer skinned");
  only_harm(after(R"({"/nodes/3": {"name": "Skin"}})"), lost, Topic::mesh, "1 mesh is gone");
  only_harm(after(R"({"/scenes/0/nodes": [0]})"), lost, Topic::mesh, "no longer in a scene");
}

TEST_F(DiffMeshes, AMovedVertexIsAnotherShape) {
  const RigChange change = only_harm(after(R"({"/accessors/0/$data/7": 1.6})"), changed, Topic::mesh, "another shape");
  EXPECT_NEAR(change.measure.metres.value(), 0.1, 1e-6);
  EXPECT_TRUE(is_intact(after(R"({"/accessors/0/$data/7": 1.5005})")));
}

TEST_F(DiffMeshes, APropMayGetAChildThatUndoesQuantization) {
  set_up(kProp);
  EXPECT_TRUE(is_intact(after(R"({"/nodes/4": {"name": "Sword", "children": [5]},
    "/nodes/-": {"mesh": 1, "scale": [0.001, 0.001, 0.001]},
    "/accessors/10": {"type": "VEC3", "componentType": 5123, "$data": [0,0,0, 0,1000,0, 0,0,500]}})")));
}

TEST_F(DiffMeshes, APropThatMovedOrLeftItsBoneIsFound) {
  set_up(kProp);
  const RigChange change =
      only_harm(after(R"({"/nodes/4/translation": [0, 0, 0.3]})"), changed, Topic::rest_pose, "Blade");
  EXPECT_NEAR(change.measure.metres.value(), 0.3, 1e-6);
  set_up(R"({"/animations": "$remove"})");
  only_harm(after(R"({"/nodes/2/children": "$remove", "/nodes/4/translation": [2, 1, 0], "/scenes/0/nodes/-": 4})"),
            changed, Topic::mesh, R"(followed bone "Hand", and now follows nothing that moves)");
}

TEST_F(DiffMeshes, MorphTargetsMayBeReorderedWithOrWithoutNames) {
  constexpr std::string_view kSwapped =
      R"({"/meshes/0/primitives/0/targets": [{"POSITION": 5}, {"POSITION": 4}], "/accessors/8/$data": [0,0, 0,1]})";
  EXPECT_TRUE(is_intact(after(kSwapped, R"({"/meshes/0/extras/targetNames": ["Thin", "Bulge"]})")));
  // If the names stay behind, each now stands for the other's shape.
  EXPECT_TRUE(says(after(kSwapped), "2 morph targets of mesh \"Arm\" move the vertices differently"));
  set_up(R"({"/meshes/0/extras": "$remove"})");
  EXPECT_TRUE(is_intact(after(kSwapped)));
}

TEST_F(DiffMeshes, ALostMorphTargetTakesItsKeysAlong) {
  only_harm(after(R"({"/meshes/0/primitives/0/targets": [{"POSITION": 5}], "/meshes/0/extras/targetNames": ["Thin"],
                      "/accessors/8/$data": [0, 0]})"),
            lost, Topic::morph_target, R"(morph target "Bulge")");
}

TEST_F(DiffMeshes, MorphTargetsHaveToKeepTheirNames) {
  only_harm(after(R"({"/meshes/0/extras": "$remove"})"), lost, Topic::morph_target, "no longer have their names");
  EXPECT_TRUE(is_intact(after(R"({"/meshes/0/extras/targetNames": ["0", "1"],
                                  "/meshes/0/primitives/0/extras": {"targetNames": ["Bulge", "Thin"]}})")));
}

TEST_F(DiffMeshes, WhatAMorphTargetMovesIsMeasured) {
  const RigChange change = only_harm(after(R"({"/accessors/4/$data/7": 0.2})"), changed, Topic::morph_target, "Bulge");
  EXPECT_NEAR(change.measure.metres.value(), 0.05, 1e-6);
  EXPECT_TRUE(is_intact(after(R"({"/accessors/4/$data/7": 0.2509})")));
}

TEST_F(DiffMeshes, AMorphTargetThatTearsAtASeamIsFound) {
  // The fifth vertex is a copy of the third, which the second triangle uses.
  set_up(R"({"/accessors/0/$data": [0,1,0, 1,1,0, 1,1.5,0, 2,1,0, 1,1.5,0], "/accessors/9/$data": [0,1,2, 1,3,4],
    "/accessors/1/$data": [0,0,0,0, 0,1,0,0, 1,0,0,0, 2,0,0,0, 1,0,0,0],
    "/accessors/2/$data": [1,0,0,0, 0.5,0.5,0,0, 1,0,0,0, 1,0,0,0, 1,0,0,0],
    "/accessors/4/$data": [0,0,0, 0,0,0, 0,0.25,0, 0,0,0, 0,0.25,0],
    "/accessors/5/$data": [0,0,0, 0,0,0.125, 0,0,0, 0,0,0, 0,0,0]})");
  const RigChange change = only_harm(after(R"({"/accessors/4/$data/13": 0})"), changed, Topic::morph_target, "Bulge");
  EXPECT_NEAR(change.measure.metres.value(), 0.25, 1e-6);
  const std::string welded = arm(R"({"/accessors/9/$data/5": 2})");
  EXPECT_TRUE(is_intact(between(arm(), welded)));
  EXPECT_TRUE(is_intact(between(welded, arm())));
  only_harm(between(welded, arm(R"({"/accessors/4/$data/13": 1})")), changed, Topic::morph_target, "75.0 cm");
}

TEST_F(DiffMeshes, OtherTrianglesBetweenTheSameVerticesAreFound) {
  // The fourth vertex makes a square with the first three, and the fifth lies far from it.
  set_up(R"({"/meshes/0/primitives/0": {"attributes": {"POSITION": 0}, "indices": 9}, "/nodes/3/skin": "$remove",
    "/animations": "$remove", "/accessors/9/$data": [0,1,2, 0,2,3, 4,5,6],
    "/accessors/0/$data": [0,0,0, 1,0,0, 1,1,0, 0,1,0, 9,0,0, 9,1,0, 8,1,0]})");
  EXPECT_TRUE(is_intact(after(R"({"/accessors/9/$data": [4,5,6, 0,1,3, 1,2,3]})")));
  only_harm(after(R"({"/accessors/9/$data": [0,3,4, 1,2,5, 0,3,6]})"), changed, Topic::mesh, "other triangles");
  only_harm(after(R"({"/meshes/0/primitives/0/mode": 0})"), changed, Topic::mesh, "other triangles");
}

TEST_F(DiffMeshes, APropThatComesToTouchTheSkinDoesNotChangeItsWeights) {
  set_up(kProp);
  // The blade hangs at (2, 1, 0), so this vertex lands on the skin's first.
  only_harm(after(R"({"/accessors/10/$data": [0,0,0, 0,1,0, 0,0,0.5, -2,0,0, 0,2,0, 0,1,0]})",
                  R"({"/accessors/10/$data/8": 0.7})"),
            changed, Topic::mesh, R"(mesh "Blade" has another shape)");
}

TEST_F(DiffMeshes, AGridThatIsCoarserThanTheToleranceIsNoted) {
  const RigDiff result = after(R"({
    "/accessors/0": {"type": "VEC3", "componentType": 5123, "$data": [0,0,0, 100,0,0, 100,50,0, 200,0,0]},
    "/accessors/3/$data": [0.01,0,0,0, 0,0.01,0,0, 0,0,0.01,0, 0,0,0,1,  0.01,0,0,0, 0,0.01,0,0, 0,0,0.01,0, -1,0,0,1,
                           0.01,0,0,0, 0,0.01,0,0, 0,0,0.01,0, -2,0,0,1],
    "/accessors/4/$data/7": 25, "/accessors/5/$data/5": 12.5})");
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, R"(mesh "Arm" may be off by 1.7 cm)"));
}

TEST_F(DiffMeshes, AMorphWeightAtRestCountsWhereverItIsStored) {
  set_up(R"({"/meshes/0/weights": [0, 0.5]})");
  only_harm(after(R"({"/meshes/0/weights": "$remove"})"), changed, Topic::morph_target, "went from 0.5 to 0");
  EXPECT_TRUE(is_intact(after(R"({"/meshes/0/weights": "$remove", "/nodes/3/weights": [0, 0.5]})")));
}

TEST_F(DiffMeshes, WhatAMeshHasLostIsSaidOnceHoweverOftenItIsShown) {
  set_up(R"({"/animations": "$remove", "/scenes/0/nodes/-": 4,
    "/nodes/-": {"name": "Twin", "mesh": 0, "translation": [0, 0, 5], "weights": [0, 0]}})");
  const RigDiff result = after(R"({"/meshes/0/extras/targetNames/1": "Slim", "/nodes/4/weights/0": 1})");
  const auto count = [&](std::string_view words) {
    return std::ranges::count_if(
        result.changes, [&](const RigChange& change) { return change.message.find(words) != std::string::npos; });
  };
  EXPECT_EQ(count("no longer has its name"), 1) << changes_text(result, false);
  EXPECT_EQ(count("another weight at rest"), 1);
}

}  // namespace
}  // namespace rigcheck::test
