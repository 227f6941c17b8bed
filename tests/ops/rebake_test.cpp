#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

constexpr std::string_view kLevelSocket = R"("/extensionsUsed/-": "KHR_virtual_transform",
  "/extensions/KHR_virtual_transform/virtualTransforms":
    [{"name": "ui", "parent": 0, "translation": [1, 0, 0], "respectParentRotation": false, "respectParentScale": false}])";
constexpr std::string_view kSeat = R"("/extensionsUsed/-": "OMI_seat",
  "/nodes/0/extensions/OMI_seat": {"back": [0, 0.5, 0], "knee": [0, 0.5, 0.5], "foot": [0, 0, 0.5]})";
constexpr std::string_view kPopIn = R"("/animations/0/channels/0/target/path": "scale",
  "/accessors/1": {"type": "VEC3", "$data": [0, 0, 0, 1, 1, 1]})";

TEST_F(Bake, MarkersUnderAScaleThatStartsAtZeroTakeFewKeys) {
  for (const std::string_view carried : {kLevelSocket, kSeat}) {
    write_rig(fmt::format("{},{}", carried, kPopIn));
    bake("rig.gltf --markers -o out.gltf");
    for (const Channel& channel : load("out.gltf").rig().clips()[0].channels) EXPECT_LT(channel.times.size(), 2000U);
  }
}

TEST_F(Bake, AModelSpacePositionUnderAScaleThatStartsAtZeroBakes) {
  write_rig(
      fmt::format(R"({}, "/extensionsUsed": ["VRMC_constraints"], "/scenes/0/nodes": [0, 3], "/nodes/0/children": [1],
    "/nodes/1/extensions": {{"VRMC_constraints": {{"position": {{"source": 3}}}}}}, "/nodes/-": {{"name": "Goal"}})",
                  kPopIn));
  folder.write("pose.json", R"({"nodes": {"Goal": {"translation": [1, 0, 0]}}})");
  EXPECT_FALSE(mentions(bake("rig.gltf --pose pose.json -o out.gltf").err, "miss the tolerance"));
}

TEST_F(Bake, APlainBakeKeepsTheSettingsAndMarkersOfTheLast) {
  write_rig(std::string(kSeat));
  bake("rig.gltf --markers --thickness foot=0.3 --tolerance-degrees 2 -o once.gltf");
  bake("once.gltf -o twice.gltf");
  EXPECT_EQ(folder.read("once.gltf"), folder.read("twice.gltf"));
  bake("once.gltf --thickness foot=0.1 -o thinner.gltf");
  EXPECT_TRUE(is_near(json_of("thinner.gltf")["nodes"][5]["translation"], {0, 0.1, 0.55}));
}

TEST_F(Bake, ClipsThatAreNotRefittedKeepTheirLooserTolerance) {
  write_rig();
  bake("rig.gltf --tolerance-degrees 2 -o once.gltf");
  bake("once.gltf --rest --tolerance-degrees 0.5 -o twice.gltf");
  EXPECT_EQ(json_of("twice.gltf")["extras"]["rigcheck"]["tolerance"]["degrees"].number(), 2);
}

TEST_F(Bake, WarnsOfWhatItLeavesOutOfStep) {
  write_rig(std::string(kLevelSocket));
  EXPECT_TRUE(mentions(bake("rig.gltf --rest --markers -o out.gltf").err, "markers got no keys in clip \"Turn\""));
  EXPECT_TRUE(mentions(bake("rig.gltf --time 1 --apply -o out.gltf").err, "moves virtual transform \"ui\""));
  EXPECT_FALSE(mentions(bake("rig.gltf --time 0 --apply -o out.gltf").err, "virtual transform"));
  bake("rig.gltf --time 1 --strip -o out.gltf");
  EXPECT_TRUE(mentions(bake("out.gltf --time 1 --in-place").err, "1 property fewer"));
}

TEST_F(Bake, WarnsOfAKeyedWeight) {
  write_rig(fmt::format(R"("/extensionsUsed/-": "KHR_animation_pointer", "/animations/0/channels/0/target":
    {{"path": "pointer", "extensions": {{"KHR_animation_pointer": {{"pointer": "{}/rotation/weight"}}}}}})",
                        kConstraint));
  EXPECT_TRUE(mentions(bake("rig.gltf").err, "which is not played"));
}

}  // namespace
}  // namespace rigcheck::test
