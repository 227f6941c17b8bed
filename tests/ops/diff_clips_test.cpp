#include "ops/bake.hpp"
#include "support/diff_fixture.hpp"

namespace rigcheck::test {
namespace {

using enum ChangeKind;

class DiffClips : public DiffFixture {
 protected:
  /// These edits give the elbow keys of its own, at 0, 0.5, 0.51, 0.52 and 1 s, on the same steady turn.
  static constexpr std::string_view kResampled = R"({
    "/accessors/-": {"type": "SCALAR", "$data": [0, 0.5, 0.51, 0.52, 1]}, "/animations/0/samplers/0/input": 10,
    "/accessors/7/$data": [0,0,0,1, 0,0,0.38268343,0.92387953, 0,0,0.38992769,0.92084548, 0,0,0.39714789,0.91775463,
                           0,0,0.70710678,0.70710678]})";
};

TEST_F(DiffClips, ALostClipIsALossAndANewOneIsNot) {
  only_harm(after(R"({"/animations": "$remove"})"), lost, Topic::clip, R"(clip "Bend")");
  const RigDiff result = between(arm(R"({"/animations": "$remove"})"), arm());
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, "added: 1 clip"));
}

TEST_F(DiffClips, ARenamedClipIsKnownByItsMotion) {
  const RigDiff result = after(R"({"/animations/0/name": "Armature|Bend"})");
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, R"(clip "Bend" is taken to be clip "Armature|Bend")"));
  only_harm(after(R"({"/animations/0/name": "Other", "/animations/0/channels/0/target/node": 0})"), lost, Topic::clip,
            "Bend");
}

TEST_F(DiffClips, ClipsWithNoNameMayBeReordered) {
  set_up(R"({"/animations/0/name": "$remove", "/animations/0/channels/1": "$remove",
    "/animations/-": {"samplers": [{"input": 6, "output": 7}], "channels": [{"sampler": 0, "target": {"node": 0, "path": "rotation"}}]}})");
  EXPECT_TRUE(
      is_intact(after(R"({"/animations/0/channels/0/target/node": 0, "/animations/1/channels/0/target/node": 1})")));
}

TEST_F(DiffClips, TheLargestChangeHasItsClipTimeAndBone) {
  // The elbow now turns 60°, so the hand ends a chord of 30° away.
  const RigDiff result = after(R"({"/accessors/7/$data/6": 0.5, "/accessors/7/$data/7": 0.8660254})");
  only_harm(result, changed, Topic::motion, R"(starting from bone "Elbow")");
  const ChangeSize largest = result.largest_motion.value();
  EXPECT_EQ(largest.clip.value().name, "Bend");
  EXPECT_EQ(largest.node.value().name, "Hand");
  EXPECT_EQ(largest.time, 1);
  EXPECT_NEAR(largest.degrees.value(), 30, 1e-4);
  EXPECT_NEAR(largest.metres.value(), 2 * std::sin(to_radians(15)), 1e-6);
}

TEST_F(DiffClips, TheToleranceDecides) {
  // The elbow now turns 90.3°, which moves the hand 5.2 mm.
  constexpr std::string_view kFurther = R"({"/accessors/7/$data/6": 0.70895556, "/accessors/7/$data/7": 0.70525316})";
  EXPECT_TRUE(is_intact(after(kFurther)));
  EXPECT_NEAR(after(kFurther).largest_motion.value().degrees.value(), 0.3, 1e-4);
  options.tolerance = {0.29, std::nullopt};
  EXPECT_TRUE(after(kFurther).is_harmed());
  options.tolerance = {std::nullopt, 0.005};
  EXPECT_TRUE(after(kFurther).is_harmed());
}

TEST_F(DiffClips, ResampledKeysAndNegatedRotationsAreNoChange) {
  EXPECT_TRUE(is_intact(after(kResampled)));
  EXPECT_TRUE(is_intact(after(R"({"/accessors/7/$data": [0,0,0,-1, 0,0,1,1]})")));
}

TEST_F(DiffClips, APopOfOneKeyIsFoundInEitherFile) {
  const std::string popping = make_asset(edited(JsonTree(kArm).root(), JsonTree(kResampled).root()),
                                         R"({"/accessors/7/$data/10": 0, "/accessors/7/$data/11": 1})");
  for (const RigChange& change : {only_harm(between(arm(), popping), changed, Topic::motion, "at 0.510 s"),
                                  only_harm(between(popping, arm()), changed, Topic::motion, "at 0.510 s")})
    EXPECT_NEAR(change.measure.degrees.value(), 45.9, 1e-3);
}

TEST_F(DiffClips, WhatHappensBetweenKeysCounts) {
  const RigChange change =
      only_harm(after(R"({"/animations/0/samplers/0/interpolation": "STEP"})"), changed, Topic::motion, "Bend");
  EXPECT_NEAR(change.measure.degrees.value(), 90, 0.01);
}

TEST_F(DiffClips, AStepMayBeOffByRounding) {
  set_up(R"({"/animations/0/samplers/0/interpolation": "STEP"})");
  EXPECT_TRUE(is_intact(after(R"({"/accessors/6/$data": [0, 1.000001]})")));
}

TEST_F(DiffClips, OnlyAChannelThatMovedSomethingCanBeLost) {
  only_harm(after(R"({"/animations/0/channels/0": "$remove"})"), lost, Topic::motion,
            R"(the rotation of bone "Elbow")");
  set_up(R"({"/accessors/7/$data": [0,0,0,1, 0,0,0,1]})");
  EXPECT_TRUE(is_intact(after(R"({"/animations/0/channels/0": "$remove"})")));
}

TEST_F(DiffClips, AnotherDurationCountsEvenIfThePosesAgree) {
  const RigChange change = only_harm(after(R"({"/accessors/6/$data": [0, 1, 1.5], "/accessors/8/$data": [0,0, 1,0, 1,0],
    "/accessors/7/$data": [0,0,0,1, 0,0,0.70710678,0.70710678, 0,0,0.70710678,0.70710678]})"),
                                     changed, Topic::duration, "now lasts 1.500 s");
  EXPECT_EQ(change.measure.seconds, 0.5);
  EXPECT_TRUE(is_intact(after(R"({"/accessors/6/$data": [0, 1, 1.02], "/accessors/8/$data": [0,0, 1,0, 1,0],
    "/accessors/7/$data": [0,0,0,1, 0,0,0.70710678,0.70710678, 0,0,0.70710678,0.70710678]})")));
}

TEST_F(DiffClips, MorphWeightsAreCompared) {
  only_harm(after(R"({"/animations/0/channels/1": "$remove"})"), lost, Topic::morph_motion, R"(morph target "Bulge")");
  const RigChange change =
      only_harm(after(R"({"/accessors/8/$data/2": 0.75})"), changed, Topic::morph_motion, "at 1.000 s");
  EXPECT_EQ(change.measure.weight, 0.25);
  EXPECT_TRUE(is_intact(after(R"({"/accessors/8/$data/2": 0.997})")));
}

TEST_F(DiffClips, APointerChannelFollowsItsMaterial) {
  set_up(R"({"/materials": [{"name": "Glow"}, {"name": "Dull"}], "/extensionsUsed": ["KHR_animation_pointer"],
    "/animations/0/samplers/-": {"input": 6, "output": 6}, "/animations/0/channels/-": {"sampler": 2, "target": {
      "path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/materials/0/alphaCutoff"}}}}})");
  constexpr std::string_view kSwapped = R"({"/materials": [{"name": "Dull"}, {"name": "Glow"}]})";
  only_harm(after(kSwapped), lost, Topic::property_motion, R"("alphaCutoff" of material "Glow")");
  EXPECT_TRUE(is_intact(after(
      kSwapped,
      R"({"/animations/0/channels/2/target/extensions/KHR_animation_pointer/pointer": "/materials/1/alphaCutoff"})")));
}

TEST_F(DiffClips, AFaultyClipIsALossOnlyInTheLaterFile) {
  const std::string faulty = arm(R"({"/accessors/7/$data/0": "NaN"})");
  only_harm(between(arm(), faulty), lost, Topic::clip, "keeps it from playing");
  EXPECT_TRUE(is_intact(between(faulty, arm())));
  EXPECT_TRUE(says(between(faulty, arm()), "not compared: 1 clip that cannot be played"));
}

TEST_F(DiffClips, WhatAFaultyConstraintDroveIsLeftOut) {
  set_up(R"({"/nodes/2/extensions": {"VRMC_node_constraint": {
    "specVersion": "1.0", "constraint": {"roll": {"source": 1, "rollAxis": "z"}}}}})");
  const RigDiff result = after(R"({"/nodes/2/extensions/VRMC_node_constraint/constraint/roll/rollAxis": "Z"})");
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, R"(was "z", which is faulty, and is now "Z")"));
}

TEST_F(DiffClips, ABakeMovesAlikeEvenWithoutItsConstraints) {
  set_up(R"({"/extensionsUsed": ["VRMC_node_constraint"], "/nodes/2/extensions": {"VRMC_node_constraint": {
    "specVersion": "1.0", "constraint": {"rotation": {"source": 1, "weight": 0.5}}}}})");
  const auto baked = [&](bool strips) {
    const MemoryFiles files;
    BakeOptions request;
    request.output = {"b.glb", Container::binary};
    request.strip = strips;
    return bake(SharedBytes(arm()), "a.gltf", request, {files}).baked.value().content.joined();
  };
  EXPECT_TRUE(is_intact(between(arm(), baked(false))));
  only_harm(between(arm(), baked(true)), lost, Topic::extension, "the constraint");
  // With no bake, the hand no longer follows half of the elbow's turn.
  EXPECT_NEAR(after(R"({"/nodes/2/extensions": "$remove"})").largest_motion.value().degrees.value(), 45, 1e-4);
}

TEST_F(DiffClips, APointerChannelThatIsNewIsListed) {
  set_up(R"({"/materials": [{"name": "Glow"}], "/extensionsUsed": ["KHR_animation_pointer"]})");
  const RigDiff result = after(R"({"/animations/0/samplers/-": {"input": 6, "output": 6},
    "/animations/0/channels/-": {"sampler": 2, "target": {
      "path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/materials/0/alphaCutoff"}}}}})");
  EXPECT_TRUE(is_intact(result));
  EXPECT_TRUE(says(result, R"("alphaCutoff" of material "Glow")"));
}

TEST_F(DiffClips, TheTangentsOfASplineDoNotWidenWhatCountsAsRounding) {
  // The two large numbers are tangents that no span uses.
  set_up(R"({"/materials": [{"name": "Glow"}], "/extensionsUsed": ["KHR_animation_pointer"],
    "/accessors/-": {"type": "SCALAR", "$data": [1000, 0, 0, 0, 1, 1000]},
    "/animations/0/samplers/-": {"input": 6, "output": 10, "interpolation": "CUBICSPLINE"},
    "/animations/0/channels/-": {"sampler": 2, "target": {
      "path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/materials/0/alphaCutoff"}}}}})");
  only_harm(after(R"({"/accessors/10/$data/4": 0.5})"), changed, Topic::property_motion, "is off by 0.5");
}

}  // namespace
}  // namespace rigcheck::test
