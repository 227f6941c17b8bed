#include <algorithm>
#include <cmath>

#include "solve/playback.hpp"
#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

/// Follower aims its Z at Leader, which passes a metre in front of it, from x = -4 to 4.
const std::string kFlyBy = R"("@": {"aim": {"source": 0, "aimAxis": "PositiveZ"}}, "/nodes/0/translation": [0, 0, 1],
  "/animations/0/channels/0/target/path": "translation", "/accessors/1": {"type": "VEC3", "$data": [-4, 0, 1, 4, 0, 1]})";

/// Both are on Tip; "ui" does not turn with it.
const std::string kSocket = R"("/extensionsUsed/-": "KHR_virtual_transform", "/extensions": {"KHR_virtual_transform":
  {"virtualTransforms": [{"name": "ui", "parent": 2, "translation": [1, 0, 0], "respectParentRotation": false},
                         {"name": "grip", "parent": 2, "translation": [0, 1, 0]}]}})";

class BakeKeys : public Bake {
 protected:
  const Channel& follower_keys(std::string_view file = "out.gltf") {
    const std::vector<Channel>& channels = load(file).rig().clips().at(0).channels;
    const auto found = std::ranges::find(channels, NodeIndex{1}, &Channel::node);
    return channels.at(static_cast<std::size_t>(found - channels.begin()));
  }

  /// The largest difference, in degrees, between the keys and a turn about Y of `yaw(time)` radians.
  template <typename Yaw>
  static double worst_degrees(const Channel& keys, const Yaw& yaw) {
    double worst = 0;
    for (int step = 0; step <= 997; ++step) {
      const double time = keys.times.back() * (step / 997.0);
      Transform played;
      play_channel(keys, time, played);
      const double difference = 2 * std::atan2(played.rotation.y(), played.rotation.w()) - yaw(time);
      worst = std::max(worst, std::abs(std::remainder(difference, 2 * std::numbers::pi)));
    }
    return to_degrees(worst);
  }

  static double fly_by_yaw(double time) { return std::atan(8 * time - 4); }
};

TEST_F(BakeKeys, AnEvenTurnNeedsTwoKeysAndAStillNodeOne) {
  write_rig();
  EXPECT_TRUE(mentions(bake("rig.gltf -o out.gltf").err, "2 keys on 1 channel, worst error"));
  EXPECT_EQ(follower_keys().times.copy(), (std::vector<float>{0, 1}));
  write_rig(R"("/animations/0/channels/0/target/node": 2)");
  bake("rig.gltf -o out.gltf");
  EXPECT_EQ(follower_keys().times.size(), 1U);
}

TEST_F(BakeKeys, AddsKeysUntilEachToleranceIsMet) {
  write_rig(kFlyBy);
  std::size_t fewer = 2;
  for (const double degrees : {1.0, 0.1, 0.001}) {
    bake(fmt::format("rig.gltf -o out.gltf --tolerance-metres 1 --tolerance-degrees {}", degrees));
    const Channel& keys = follower_keys();
    EXPECT_LE(worst_degrees(keys, fly_by_yaw), degrees);
    EXPECT_GT(worst_degrees(keys, fly_by_yaw), degrees / 2) << "there are more keys than are needed";
    EXPECT_GT(keys.times.size(), fewer);
    fewer = keys.times.size();
  }
  EXPECT_EQ(json_of("out.gltf").at_pointer("/extras/rigcheck/tolerance/degrees").number(), 0.001);
}

TEST_F(BakeKeys, BoundsTheErrorAtAFarDescendant) {
  write_rig(kFlyBy + R"(, "/nodes/2/translation": [0, 0, 100])");
  bake("rig.gltf -o out.gltf --tolerance-metres 0.002");
  EXPECT_LE(100 * to_radians(worst_degrees(follower_keys(), fly_by_yaw)), 0.002);
}

TEST_F(BakeKeys, WarnsOfAToleranceThatFloatsCannotMeet) {
  write_rig(kFlyBy);
  EXPECT_TRUE(mentions(bake("rig.gltf -o out.gltf --tolerance-degrees 1e-9").err, "miss the tolerance"));
}

TEST_F(BakeKeys, FollowsASplineThatIsStillAtItsKeysAndItsMiddle) {
  // x = 4t(1 - t)(1 - 2t)
  write_rig(kFlyBy + R"(, "/animations/0/samplers/0/interpolation": "CUBICSPLINE",
    "/accessors/1/$data": [0, 0, 0,  0, 0, 1,  4, 0, 0,   4, 0, 0,  0, 0, 1,  0, 0, 0])");
  bake("rig.gltf -o out.gltf");
  EXPECT_EQ(follower_keys().times.back(), 1);
  EXPECT_LE(worst_degrees(follower_keys(), [](double t) { return std::atan(4 * t * (1 - t) * (1 - 2 * t)); }), 0.1);
}

TEST_F(BakeKeys, KeepsNeighbouringQuaternionsInOneHemisphereThroughAFullTurn) {
  write_rig(R"("@/rotation/weight": 1, "/accessors/0/$data": [0, 1, 2, 3],
    "/accessors/1/$data": [0, 0, 0, 1,  0, -0.8660254, 0, -0.5,  0, 0.8660254, 0, -0.5,  0, 0, 0, 1])");
  bake("rig.gltf -o out.gltf");
  const Channel& keys = follower_keys();
  const SharedFloats& values = keys.values;
  for (std::size_t i = 4; i < values.size(); i += 4) {
    EXPECT_GT(values[i + 1] * values[i - 3] + values[i + 3] * values[i - 1], 0);
  }
  EXPECT_LE(worst_degrees(keys, [](double time) { return to_radians(120 * time); }), 0.1);
}

TEST_F(BakeKeys, StepsStaySteps) {
  write_rig(R"("/animations/0/samplers/0/interpolation": "STEP", "/accessors/0/$data": [0, 0.3, 0.6, 1],
    "/accessors/1/$data": [0, 0, 0, 1,  0, 0.6, 0, 0.8,  0, 0.6, 0, 0.8,  0, 0.8, 0, 0.6])");
  EXPECT_FALSE(mentions(bake("rig.gltf -o out.gltf").err, "jump"));
  EXPECT_EQ(follower_keys().interpolation, Interpolation::step);
  EXPECT_EQ(follower_keys().times.copy(), (std::vector<float>{0, 0.3F, 1}));
}

TEST_F(BakeKeys, AJumpIsTwoKeysAtNeighbouringTimesAndIsReported) {
  // Leader goes from 120° to 240°. Half of the shortest arc goes from 90° to -90° as it passes 180°.
  write_rig(R"("/accessors/1/$data": [0, 0.8660254, 0, 0.5, 0, 0.8660254, 0, -0.5])");
  const std::string messages = bake("rig.gltf -o out.gltf").err;
  EXPECT_TRUE(mentions(messages, R"(jump at 0.5 s: node "Follower" turns 180.0°)"));
  EXPECT_FALSE(mentions(messages, "warning"));
  const SharedFloats& times = follower_keys().times;
  ASSERT_EQ(times.size(), 4U);
  EXPECT_NEAR(times[1], 0.5, 1e-6);
  EXPECT_EQ(times[2], std::nextafter(times[1], 1.0F));
}

TEST_F(BakeKeys, AStepAmidSmoothMotionBecomesAJump) {
  write_rig(kFlyBy + R"(, "/accessors/-": {"type": "SCALAR", "$data": [0, 0.25], "$bounds": true},
    "/accessors/-": {"type": "VEC3", "$data": [0, 0, 0, -2, 0, 0]},
    "/animations/0/samplers/-": {"input": 2, "output": 3, "interpolation": "STEP"},
    "/animations/0/channels/-": {"sampler": 1, "target": {"node": 1, "path": "translation"}})");
  EXPECT_TRUE(mentions(bake("rig.gltf -o out.gltf").err, "jump at 0.25 s"));
  const Channel& keys = load("out.gltf").rig().clips().at(0).channels.back();
  EXPECT_LE(worst_degrees(keys, [](double t) { return std::atan(8 * t - (t < 0.25 ? 4 : 2)); }), 0.1);
}

TEST_F(BakeKeys, ADrivenMatrixNodeGetsTheEqualTrs) {
  write_rig(R"("/nodes/1/matrix": [0, 2, 0, 0, -2, 0, 0, 0, 0, 0, 2, 0, 1, 2, 3, 1], "/nodes/2/translation": "$remove",
    "/nodes/2/matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1])");
  bake("rig.gltf -o out.gltf");
  const JsonRef nodes = json_of("out.gltf")["nodes"];
  EXPECT_FALSE(nodes[1]["matrix"]);
  EXPECT_TRUE(is_near(nodes[1]["translation"], {1, 2, 3}));
  EXPECT_TRUE(is_near(nodes[1]["rotation"], {0, 0, 0.7071068, 0.7071068}));
  EXPECT_TRUE(is_near(nodes[1]["scale"], {2, 2, 2}));
  EXPECT_TRUE(nodes[2]["matrix"]);
  bake("out.gltf -o again.gltf");
  EXPECT_EQ(folder.read("again.gltf"), folder.read("out.gltf"));
}

TEST_F(BakeKeys, PlaysPointerChannelsAndMakesADrivenOnePlain) {
  const auto pointer_to = [](int node) {
    return fmt::format(R"({{"sampler": 0, "target": {{"path": "pointer",
      "extensions": {{"KHR_animation_pointer": {{"pointer": "/nodes/{}/rotation"}}}}}}}})",
                       node);
  };
  write_rig(fmt::format(R"("/extensionsUsed/-": "KHR_animation_pointer", "/animations/0/channels": [{}, {}])",
                        pointer_to(0), pointer_to(1)));
  bake("rig.gltf -o out.gltf");
  const JsonRef channels = json_of("out.gltf")["animations"][0]["channels"];
  ASSERT_EQ(channels.size(), 2U);
  EXPECT_EQ(to_json_text(channels[0]), to_json_text(parse(pointer_to(0))));
  EXPECT_EQ(to_json_text(channels[1]), R"({"sampler":1,"target":{"path":"rotation","node":1}})");
  EXPECT_LE(worst_degrees(follower_keys(), [](double time) { return to_radians(45 * time); }), 1e-4);
  EXPECT_FALSE(mentions(folder.run("validate out.gltf").out, "CONSTRAINT_TARGET_ANIMATED"));
}

TEST_F(BakeKeys, ThePointerExtensionGoesWithItsLastChannel) {
  const auto declared_after = [&](int node, std::string_view flags) {
    write_rig(
        fmt::format(R"("/extensionsUsed/-": "KHR_animation_pointer", "/extensionsRequired": ["KHR_animation_pointer"],
      "/animations/0/channels/-": {{"sampler": 0, "target": {{"path": "pointer",
        "extensions": {{"KHR_animation_pointer": {{"pointer": "/nodes/{}/rotation"}}}}}}}})",
                    node));
    bake(fmt::format("rig.gltf -o out.gltf {}", flags));
    const JsonRef json = json_of("out.gltf");
    return to_json_text(json["extensionsUsed"]) + to_json_text(json["extensionsRequired"]);
  };
  EXPECT_EQ(declared_after(1, "--strip"), "");
  EXPECT_EQ(declared_after(1, ""), R"(["VRMC_node_constraint"])");
  EXPECT_EQ(declared_after(2, "--strip"), R"(["KHR_animation_pointer"]["KHR_animation_pointer"])");
}

TEST_F(BakeKeys, AStrippedConstraintTakesTheChannelsThatPointIntoIt) {
  const std::string channel = fmt::format(R"({{"sampler": 0, "target": {{"path": "pointer",
    "extensions": {{"KHR_animation_pointer": {{"pointer": "{}/rotation/weight"}}}}}}}})",
                                          kConstraint);
  write_rig(fmt::format(
      R"("/extensionsUsed/-": "KHR_animation_pointer", "/accessors/-": {{"type": "SCALAR", "$data": [0, 1]}},
    "/animations/-": {{"samplers": [{{"input": 0, "output": 2}}], "channels": [{}]}})",
      channel));
  // With the second flags, the clip gets no keys and has no other channel.
  for (const char* flags : {"--strip", "--rest --apply"}) {
    bake(fmt::format("rig.gltf -o out.gltf {}", flags));
    EXPECT_EQ(folder.run("validate out.gltf --fail-on warning").status, 0) << flags;
    EXPECT_EQ(json_of("out.gltf")["animations"].size(), 2U) << flags;
    EXPECT_FALSE(mentions(folder.read("out.gltf"), "KHR_animation_pointer")) << flags;
  }
  bake("rig.gltf -o out.gltf");
  EXPECT_TRUE(mentions(folder.read("out.gltf"), "/rotation/weight"));
}

TEST_F(BakeKeys, WarnsThatKeysDoNotMoveASkinnedMesh) {
  for (const int node : {1, 2}) {
    write_rig(fmt::format(R"("/skins": [{{"joints": [0]}}], "/nodes/{}/skin": 0)", node));
    EXPECT_EQ(bool(mentions(bake("rig.gltf -o out.gltf").err, R"(the keys on node "Follower" do not move it)")),
              node == 1);
  }
}

TEST_F(BakeKeys, PlaysTheIntegerKeysOfAPointer) {
  for (const auto& [normalized, scale] : {std::pair{false, 1.0}, {true, 1.0 / 127}}) {
    write_rig(fmt::format(R"("/extensionsUsed/-": "KHR_animation_pointer", "/animations/0/channels/0/target":
      {{"path": "pointer", "extensions": {{"KHR_animation_pointer": {{"pointer": "/nodes/0/translation"}}}}}},
      "/accessors/1": {{"type": "VEC3", "componentType": 5120, "normalized": {}, "$data": [0, 0, 0, 4, -6, 1]}})",
                          normalized));
    EXPECT_TRUE(is_near(first_frame("rig.gltf --time 0.5 --all-nodes")["nodes"][0]["local"]["translation"],
                        {2 * scale, -3 * scale, 0.5 * scale}));
  }
}

TEST_F(BakeKeys, AChannelThatLosesItsPointerLosesItsIntegerKeys) {
  // The keys say what the constraint gives, so only their type is a reason to replace them.
  write_rig(
      R"("/extensionsUsed/-": "KHR_animation_pointer", "/accessors/0/$data": [0], "/animations/0/channels/0/target":
    {"path": "pointer", "extensions": {"KHR_animation_pointer": {"pointer": "/nodes/1/rotation"}}},
    "/accessors/1": {"type": "VEC4", "componentType": 5120, "$data": [0, 0, 0, 1]})");
  bake("rig.gltf -o out.gltf");
  EXPECT_EQ(json_of("out.gltf")["animations"][0]["channels"][0]["target"]["path"].text(), "rotation");
  EXPECT_EQ(folder.run("validate out.gltf").status, 0);
}

TEST_F(BakeKeys, KeepsTheStartAndTheLengthOfAClip) {
  write_rig(R"("/accessors/0/$data": [2, 3])");
  bake("rig.gltf -o out.gltf");
  EXPECT_EQ(follower_keys().times.copy(), (std::vector<float>{2, 3}));
  write_rig(R"("/animations/0/channels/0/target/node": 1)");
  bake("rig.gltf -o out.gltf");
  EXPECT_EQ(follower_keys().times.copy(), std::vector<float>{1});
}

TEST_F(BakeKeys, MarkersAreKeyedOnlyWhereTheyNeedIt) {
  write_rig(kSocket);
  bake("rig.gltf --markers --strip -o out.gltf");
  const JsonRef nodes = first_frame("out.gltf --time 0.5 --all-nodes")["nodes"];
  ASSERT_EQ(nodes.size(), 5U);
  EXPECT_EQ(nodes[3]["name"].text(), "ui");
  // Tip has turned 22.5°.
  EXPECT_NEAR(nodes[3]["world"]["translation"][0].number().value(), 1.3826834, 0.001);
  EXPECT_NEAR(nodes[3]["world"]["translation"][2].number().value(), 0.9238795, 0.001);
  EXPECT_TRUE(is_near(nodes[3]["world"]["rotation"], {0, 0, 0, 1}));
  EXPECT_TRUE(is_near(nodes[4]["world"]["translation"], {0.3826834, 1, 0.9238795}));
  const std::vector<Channel>& channels = load("out.gltf").rig().clips().at(0).channels;
  EXPECT_EQ(std::ranges::count(channels, NodeIndex{3}, &Channel::node), 2);
  EXPECT_EQ(std::ranges::count(channels, NodeIndex{4}, &Channel::node), 0);

  bake("rig.gltf --markers --time 0.5 --apply -o out.gltf");
  EXPECT_TRUE(is_near(first_frame("out.gltf --rest --all-nodes")["nodes"][3]["world"]["translation"],
                      {1.3826834, 0, 0.9238795}));
}

TEST_F(BakeKeys, SeatMarkersKeepTheirThicknessOnASeatThatGrows) {
  write_rig(R"("/extensionsUsed/-": "OMI_seat", "/animations/0/channels/0/target/path": "scale",
    "/nodes/0/extensions": {"OMI_seat": {"back": [0, 0.5, 0], "knee": [0, 0.5, 0.5], "foot": [0, 0, 0.5]}},
    "/accessors/1": {"type": "VEC3", "$data": [1, 1, 1, 2, 2, 2]})");
  bake("rig.gltf --markers -o out.gltf");
  bake("out.gltf --markers --thickness upperLeg=0.2 --in-place");
  const JsonRef nodes = first_frame("out.gltf --time 1 --all-nodes")["nodes"];
  ASSERT_EQ(nodes.size(), 6U);
  EXPECT_EQ(nodes[3]["name"].text(), "Leader_hips");
  EXPECT_TRUE(is_near(nodes[3]["world"]["translation"], {0, 1.2, 0.1}));
}

TEST_F(BakeKeys, ASecondBakeGivesTheSameBytes) {
  write_rig(kFlyBy + "," + kSocket);
  for (const char* suffix : {"gltf", "glb"}) {
    for (const char* flags : {"", "--markers", "--strip", "--markers --strip", "--time 0.3 --markers"}) {
      bake(fmt::format("rig.gltf -o first.{} {}", suffix, flags));
      bake(fmt::format("first.{0} -o second.{0} {1}", suffix, flags));
      EXPECT_TRUE(folder.read(fmt::format("second.{}", suffix)) == folder.read(fmt::format("first.{}", suffix)))
          << suffix << ' ' << flags;
    }
  }
  bake("rig.gltf -o first.glb --markers");
  bake("first.glb -o second.glb");
  EXPECT_TRUE(folder.read("second.glb") == folder.read("first.glb"));
}

}  // namespace
}  // namespace rigcheck::test
