// What the findings of small rigs say, through the real binary.

#include "support/figure.hpp"

namespace rigcheck::test {
namespace {

class RigFindings : public Bake {
 protected:
  JsonRef first_finding(std::string_view arguments) {
    return parse(
        folder.run(fmt::format("validate --format json {}", arguments)).out)["reports"][0]["issues"]["messages"][0];
  }
};

TEST_F(RigFindings, KeysThatAConstraintOverridesComeWithTheirMoment) {
  write_rig(R"("/animations/0/channels/-": {"sampler": 0, "target": {"node": 1, "path": "rotation"}})");
  const JsonRef finding = first_finding("rig.gltf --only CONSTRAINT_TARGET_ANIMATED");
  EXPECT_EQ(finding["animation"].index(), 0U);
  EXPECT_EQ(finding["time"].number(), 1);
}

TEST_F(RigFindings, ALoopMayBeNamedAsItIsEvenWithBrackets) {
  write_rig(
      R"("/animations/0/name": "Turn [v2]", "/animations/0/channels/0/target/node": 1, "/nodes/1/extensions": "$remove")");
  EXPECT_TRUE(first_finding("rig.gltf --only CLIP_LOOP_SEAM --loop 'Turn [v2]'"));
  EXPECT_FALSE(first_finding("rig.gltf --only CLIP_LOOP_SEAM --loop 'Turn [v3]'"));
}

TEST_F(RigFindings, AClipCountsAsBakedOnlyIfItKeysWhatTheConstraintDrives) {
  for (const auto& [path, is_baked] : {std::pair{"rotation", true}, {"scale", false}}) {
    write_rig();
    bake("rig.gltf -o out.gltf");
    const JsonTree edits(fmt::format(R"({{"/animations/0/channels/1/target/path": "{}"}})", path));
    folder.write("edited.gltf", edited(json_of("out.gltf"), edits.root()));
    EXPECT_EQ(!first_finding("edited.gltf --target three --only TARGET_IGNORES_EXTENSION"), is_baked) << path;
  }
}

TEST_F(RigFindings, ALookTargetWhoseNameIsRepeatedIsNotCalledUnknown) {
  write_rig(R"("/nodes/0/name": "Tip")");
  const RunResult result = folder.run("bake rig.gltf --look-at Tip --look-chain Follower --look-forward 0,0,1");
  EXPECT_EQ(result.status, 2);
  EXPECT_TRUE(mentions(result.err, "Tip"));
  EXPECT_FALSE(mentions(result.err, "takes X,Y,Z"));
}

TEST_F(RigFindings, StrippingWarnsOnlyOfClipsThatLackTheirKeys) {
  write_rig();
  EXPECT_TRUE(mentions(bake("rig.gltf --rest --strip -o out.gltf").err, "bake every clip first"));
  bake("rig.gltf -o all.gltf");
  EXPECT_FALSE(mentions(bake("all.gltf --rest --strip -o out.gltf").err, "bake every clip first"));
}

TEST_F(RigFindings, FixCountsTheWarningsThatItCannotMend) {
  write_rig(R"("/animations/0/channels/-": {"sampler": 0, "target": {"node": 1, "path": "rotation"}})");
  EXPECT_TRUE(mentions(folder.run("fix rig.gltf --dry-run").out, "validate shows 1 warning that fix cannot mend"));
}

TEST_F(RigFindings, ABakeSaysThatAMeshIsOffItsSkeleton) {
  folder.write("fits.gltf", Figure().bind().gltf());
  EXPECT_FALSE(mentions(bake("fits.gltf").err, "off its skeleton"));
  const JsonTree edits(R"({"/skins/0/inverseBindMatrices": "$remove"})");
  folder.write("off.gltf", edited(json_of("fits.gltf"), edits.root()));
  EXPECT_TRUE(mentions(bake("off.gltf").err, "off its skeleton"));
}

}  // namespace
}  // namespace rigcheck::test
