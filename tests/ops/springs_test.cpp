#include <cmath>

#include "solve/playback.hpp"
#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

/// Hair hangs on Body, and its tip is a metre below it. In the clip, Body goes along X at a metre a second.
constexpr std::string_view kPendulum = R"({
  "extensionsUsed": ["VRMC_springBone"],
  "extensions": {"VRMC_springBone": {"specVersion": "1.0", "springs": [{"name": "Lock", "joints": [
    {"node": 1, "stiffness": 0, "dragForce": 1}, {"node": 2}]}]}},
  "scenes": [{"nodes": [0]}],
  "nodes": [{"name": "Body", "children": [1]}, {"name": "Hair", "children": [2]},
            {"name": "Tip", "translation": [0, -1, 0]}],
  "animations": [{"name": "No loop", "samplers": [{"input": 0, "output": 1}],
                  "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],
  "accessors": [{"type": "SCALAR", "$data": [0, 2], "$bounds": true},
                {"type": "VEC3", "$data": [0, 0, 0, 2, 0, 0]}]})";

/// Stiffness pulls 3 down and gravity pulls 4 along X, so the tip settles at (0.8, -0.6, 0).
const std::string kWind = R"("JOINT": {"node": 1, "stiffness": 30, "gravityPower": 40, "gravityDir": [1, 0, 0],
  "dragForce": 1})";
/// Body goes out, back and on along X in 0.71 s, which is 42.6 steps.
const std::string kStride = R"("/animations/0/name": "Stride", "/accessors/0/$data": [0, 0.2, 0.5, 0.71],
  "/accessors/1/$data": [0, 0, 0,  0.3, 0, 0,  0.1, 0, 0,  0.4, 0, 0],
  "JOINT": {"node": 1, "stiffness": 1, "dragForce": 0.1})";
const std::string kVrm0 = R"("/extensionsUsed": ["VRM"], "/extensions": {"VRM": {"secondaryAnimation": {
  "boneGroups": [{"bones": [1], "stiffiness": 30, "gravityPower": 40, "gravityDir": {"x": 0, "y": 0, "z": 1},
                  "dragForce": 1, "center": -1}],
  "colliderGroups": [{"node": 0, "colliders": [{"radius": 0.1}]}]}}})";

class Springs : public Bake {
 protected:
  /// In `edits`, "SPRINGS" stands for the pointer of the extension, and "JOINT" for that of the first joint.
  void write_pendulum(std::string edits = "") const {
    for (const auto& [word, pointer] : {std::pair<std::string_view, const char*>{"JOINT", "SPRINGS/springs/0/joints/0"},
                                        {"SPRINGS", "/extensions/VRMC_springBone"}}) {
      while (edits.find(word) != std::string::npos) edits.replace(edits.find(word), word.size(), pointer);
    }
    folder.write("rig.gltf", make_asset(kPendulum, "{" + edits + "}"));
  }

  JsonRef tip(std::string_view flags) {
    return first_frame(fmt::format("rig.gltf --springs --all-nodes {}", flags))["nodes"][2]["world"]["translation"];
  }

  /// Gives how far the baked keys turn Hair about Z, in degrees.
  auto baked_swing() {
    return [&channel = load("out.gltf").rig().clips().at(0).channels.back()](double time) {
      Transform local;
      play_channel(channel, time, local);
      return to_degrees(2 * std::atan2(local.rotation.z(), local.rotation.w()));
    };
  }
};

TEST_F(Springs, ASingleFrameGetsTheSettledPose) {
  write_pendulum(kWind);
  EXPECT_TRUE(is_near(tip("--rest"), {0.8, -0.6, 0}));
  // Turned a quarter about Z, Hair rests along X, where gravity pulls it too.
  folder.write("pose.json", R"({"nodes": {"Body": {"rotation": [0, 0, 0.70710678, 0.70710678]}}})");
  EXPECT_TRUE(is_near(tip("--rest --pose pose.json"), {1, 0, 0}));
  EXPECT_TRUE(mentions(bake("rig.gltf --springs --rest").out, "spring     53.1°"));
  bake("rig.gltf --springs --rest --apply -o out.gltf");
  EXPECT_TRUE(is_near(json_of("out.gltf")["nodes"][1]["rotation"], {0, 0, std::sqrt(0.2), std::sqrt(0.8)}));
  EXPECT_FALSE(json_of("out.gltf")["extensions"]);
}

TEST_F(Springs, SettlingTakesSixtyStepsThatEndAtTimeZero) {
  // Each step pulls the tip 1 cm along X, and then back to a metre from the joint.
  write_pendulum(R"("JOINT/gravityPower": 0.6, "JOINT/gravityDir": [1, 0, 0])");
  Eigen::Vector2d wanted(0, -1);
  for (int step = 0; step < 60; ++step) wanted = (wanted + Eigen::Vector2d(0.01, 0)).normalized();
  EXPECT_TRUE(is_near(tip("--time 0"), {wanted.x(), wanted.y(), 0}));
}

TEST_F(Springs, ATailLagsBehindAndKeepsTheSpeedThatDragLeavesIt) {
  // In one step a second, the joint goes to (1, 0) while the tail is at (0, -1).
  const double half = std::sqrt(0.5);
  write_pendulum(R"("JOINT/dragForce": 0.25)");
  EXPECT_TRUE(is_near(tip("--spring-rate 1 --time 1"), {1 - half, -half, 0}));
  const Eigen::Vector2d bone = Eigen::Vector2d(1.75 * (1 - half) - 2, 0.75 * (1 - half) - half).normalized();
  EXPECT_TRUE(is_near(tip("--spring-rate 1 --time 2"), {2 + bone.x(), bone.y(), 0}));
  bake("rig.gltf --springs --spring-rate 1 -o out.gltf");
  EXPECT_NEAR(baked_swing()(0.5), -22.5, 0.1);
}

TEST_F(Springs, ACenterTakesAwayInertiaButNotGravity) {
  write_pendulum(R"("SPRINGS/springs/0/center": 0)");
  EXPECT_TRUE(is_near(tip("--time 2"), {2, -1, 0}));
  write_pendulum(kWind + R"(, "SPRINGS/springs/0/center": 0, "/nodes/0/rotation": [0, 1, 0, 0])");
  EXPECT_TRUE(is_near(tip("--time 2"), {2.8, -0.6, 0}));
}

TEST_F(Springs, CollidersActInTheListedOrder) {
  // The tail starts in both spheres. The first to act pushes it past the middle of the other, which pushes it on.
  const auto tip_with = [&](std::string_view order) {
    write_pendulum(fmt::format(R"("/nodes/-": {{}},
      "SPRINGS/colliders": [{{"node": 3, "shape": {{"sphere": {{"offset": [-0.1, -1, 0], "radius": 0.5}}}}}},
                            {{"node": 3, "shape": {{"sphere": {{"offset": [0.1, -1, 0], "radius": 0.5}}}}}}],
      "SPRINGS/colliderGroups": [{{"colliders": [{}]}}], "SPRINGS/springs/0/colliderGroups": [0])",
                               order));
    return tip("--rest")[0].number().value();
  };
  // The tail ends on the far sphere, where the circles of radius 1 about the joint and 0.5 about (0.1, -1) cross.
  const double x = std::sin(std::atan(0.1) + std::acos((1 + 1.01 - 0.25) / (2 * std::sqrt(1.01))));
  EXPECT_NEAR(tip_with("0, 1"), x, 1e-5);
  EXPECT_NEAR(tip_with("1, 0"), -x, 1e-5);
}

TEST_F(Springs, AJointMaySkipNodes) {
  write_pendulum(kWind + R"(, "/nodes/1/children": [3], "/nodes/2/translation": [0.5, 0, 0],
    "/nodes/-": {"children": [2], "translation": [0, -0.5, 0], "rotation": [0, 0, -0.70710678, 0.70710678]})");
  EXPECT_TRUE(is_near(tip("--rest"), {0.8, -0.6, 0}));
}

TEST_F(Springs, TheBoneMeetsItsTailUnderAnyScale) {
  for (const auto& [edit, length] : {std::pair{R"("/nodes/0/scale": [-1, 1, 1])", 1.0},
                                     {R"("/nodes/1/scale": [-1, 1, 1])", 1.0},
                                     {R"("/nodes/0/scale": [2, 2, 2])", 2.0},
                                     {R"("/nodes/1/scale": [3, 0.5, 1])", 0.5}}) {
    write_pendulum(kWind + "," + edit);
    EXPECT_TRUE(is_near(tip("--rest"), {0.8 * length, -0.6 * length, 0})) << edit;
  }
}

TEST_F(Springs, Vrm0NegatesZAndSwingsALeafToo) {
  write_pendulum(kVrm0);
  EXPECT_TRUE(is_near(tip("--rest"), {0, -0.6, -0.8}));
  const JsonRef nodes = first_frame("rig.gltf --springs --rest")["nodes"];
  ASSERT_EQ(nodes.size(), 2U);
  // The leaf is pulled 3 along (0, -0.6, -0.8) and 4 along -Z.
  EXPECT_NEAR(nodes[1]["world"]["rotation"][0].number().value(), std::sin(std::atan2(6.4, 1.8) / 2), 1e-4);
}

TEST_F(Springs, AnInstantIsThatOfTheWholeClip) {
  for (const char* name : {"Stride", "No loop"}) {
    write_pendulum(fmt::format(R"({}, "/animations/0/name": "{}")", kStride, name));
    const JsonRef whole = report("rig.gltf --springs --fps 8")["clips"][0]["frames"][3];
    EXPECT_EQ(to_json_text(first_frame("rig.gltf --springs --time 0.375")), to_json_text(whole)) << name;
  }
}

TEST_F(Springs, ALoopThatTravelsHasNoSeam) {
  write_pendulum(kStride);
  EXPECT_TRUE(mentions(bake("rig.gltf --springs -o out.gltf").err, R"(they loop in clip "Stride")"));
  const auto swing = baked_swing();
  EXPECT_NEAR(swing(0), swing(0.71), 0.01);
  EXPECT_GT(std::abs(swing(0)), 1) << "the hair starts at rest, and not where the round before left it";
  // Body goes at about the same speed on both sides of the seam, so the hair has to as well.
  const double step = 0.71 / 43;
  EXPECT_NEAR(swing(step) - swing(0), swing(0.71) - swing(0.71 - step), 0.3);
}

TEST_F(Springs, ALoopThatStartsLateKeepsItsStartAndHasNoSeam) {
  write_pendulum(kStride + R"(, "/accessors/0/$data": [0.25, 0.4, 0.6, 1])");
  bake("rig.gltf --springs -o out.gltf");
  EXPECT_EQ(load("out.gltf").rig().clips()[0].channels.back().times.front(), 0.25F);
  EXPECT_NEAR(baked_swing()(0.25), baked_swing()(1), 0.01);
}

TEST_F(Springs, TheNameOrThePosesMakeALoop) {
  const auto loops = [&](std::string_view name, std::string_view end) {
    write_pendulum(fmt::format(R"({}, "/animations/0/name": "{}", "/accessors/1/$data/10": {})", kStride, name, end));
    return bool(mentions(bake("rig.gltf --springs").err, "loop"));
  };
  EXPECT_TRUE(loops("Stride", "0.005"));
  EXPECT_FALSE(loops("Stride", "0.05"));
  EXPECT_TRUE(loops("Climb_Cycle", "0.05"));
  EXPECT_FALSE(loops("Stride_NoLoop", "0"));
}

TEST_F(Springs, ALoopThatNeverRepeatsIsEasedShut) {
  write_pendulum(kStride + R"(, "JOINT/dragForce": 0, "JOINT/stiffness": 0.1)");
  EXPECT_TRUE(mentions(bake("rig.gltf --springs -o out.gltf").err, "never quite repeat"));
  const auto swing = baked_swing();
  const double step = 0.71 / 43;
  EXPECT_NEAR(swing(0), swing(0.71), 0.01);
  EXPECT_NEAR(swing(step) - swing(0), swing(0.71) - swing(0.71 - step), 0.5);
}

TEST_F(Springs, StripRemovesThemOnlyIfTheyWereBaked) {
  write_pendulum(
      R"("/extensionsUsed/-": "VRMC_springBone_extended_collider", "/extensionsRequired": ["VRMC_springBone"],
    "SPRINGS/colliders": [{"node": 0, "shape": {"sphere": {}}, "extensions": {"VRMC_springBone_extended_collider":
      {"specVersion": "1.0", "shape": {"plane": {}}}}}])");
  EXPECT_TRUE(mentions(bake("rig.gltf --springs -o out.gltf").err, "will ignore their keys; --strip"));
  for (const char* flags : {"--springs", "--strip"}) {
    bake(fmt::format("rig.gltf {} -o out.gltf", flags));
    EXPECT_EQ(to_json_text(json_of("out.gltf")["extensions"]), to_json_text(json_of("rig.gltf")["extensions"]));
  }
  const std::string messages = bake("rig.gltf --springs --strip -o out.gltf").err;
  EXPECT_TRUE(mentions(messages, "1 spring stripped"));
  EXPECT_FALSE(mentions(messages, "ignore") || mentions(messages, "warning"));
  EXPECT_FALSE(mentions(folder.read("out.gltf"), "VRMC_springBone"));

  write_pendulum(kVrm0);
  bake("rig.gltf --springs --strip -o out.gltf");
  EXPECT_EQ(to_json_text(json_of("out.gltf")["extensions"]),
            R"({"VRM":{"secondaryAnimation":{"boneGroups":[],"colliderGroups":[]}}})");
}

TEST_F(Springs, StripWarnsOfClipsWithoutTheirKeys) {
  write_pendulum();
  constexpr std::string_view kWarning = R"(have no keys in clip "No loop")";
  EXPECT_TRUE(mentions(bake("rig.gltf --springs --rest --strip -o out.gltf").err, kWarning));
  bake("rig.gltf --springs -o keyed.gltf");
  EXPECT_FALSE(mentions(bake("keyed.gltf --springs --rest --strip -o out.gltf").err, kWarning));
}

TEST_F(Springs, ASecondBakeGivesTheSameBytes) {
  // Follower copies a bone that swings, so it would pick up the keys of the first bake if they played.
  const std::string follower = R"(, "/extensionsUsed/-": "VRMC_node_constraint", "/nodes/-": {"extensions":
    {"VRMC_node_constraint": {"specVersion": "1.0", "constraint": {"rotation": {"source": 1}}}}})";
  for (const std::string& edits : {kStride, kStride + follower, kVrm0, kWind + R"(, "/animations": "$remove")"}) {
    write_pendulum(edits);
    for (const char* flags : {"", "--rest", "--tolerance-degrees 1 --spring-rate 24"}) {
      bake(fmt::format("rig.gltf --springs {} -o once.glb", flags));
      bake(fmt::format("once.glb --springs {} -o twice.glb", flags));
      EXPECT_TRUE(folder.read("once.glb") == folder.read("twice.glb")) << edits << flags;
    }
  }
  write_pendulum(kStride);
  bake("rig.gltf --springs --strip -o once.glb");
  bake("once.glb --springs --strip -o twice.glb");
  EXPECT_TRUE(folder.read("once.glb") == folder.read("twice.glb"));
}

TEST_F(Springs, BakedSpringsSatisfyAnEngineThatIgnoresThem) {
  write_pendulum();
  EXPECT_TRUE(mentions(folder.run("validate rig.gltf --target three").out, "`gltf-rigcheck bake` with springs"));
  bake("rig.gltf --springs -o out.gltf");
  EXPECT_FALSE(mentions(folder.run("validate out.gltf --target three").out, "TARGET_IGNORES_EXTENSION"));
}

TEST_F(Springs, WhatIsLeftOutOrOverruledGetsAWarning) {
  for (const auto& [edits, warning] : std::initializer_list<std::pair<std::string, std::string_view>>{
           {R"("/extensions": "$remove", "/extensionsUsed": "$remove")", "rig.gltf has no springs"},
           {R"("JOINT/node": 9)", R"(a fault keeps spring "Lock")"},
           {R"("JOINT/dragForce": 2)", R"(a fault keeps spring "Lock")"},
           {R"("SPRINGS/springs/0/joints": [{"node": 2}, {"node": 1}])", R"(a fault keeps spring "Lock")"},
           {R"("SPRINGS/springs/-": {"joints": [{"node": 1}, {"node": 2}]})", R"(one spring claims node "Hair")"},
           {R"("SPRINGS/colliders": [{"node": 9, "shape": {"sphere": {}}}])", "pass through collider 0"},
           {R"("/nodes/2/translation": [0, 0, 0])", R"(no length, so it leaves out node "Hair")"},
           {kVrm0 + R"(, "/extensions/VRM/secondaryAnimation/boneGroups/0/bones": [2, 1])", R"(claims node "Tip")"},
           {kVrm0 + R"(, "/extensions/VRM/secondaryAnimation/boneGroups/0/bones": [1, -1])", "a root is -1"},
           {R"("/animations/0/channels/0/target": {"node": 1, "path": "rotation"},
               "/accessors/1": {"type": "VEC4", "$data": [0, 0, 0, 1, 0, 1, 0, 0]})",
            R"(overrule whatever else turns node "Hair")"}}) {
    write_pendulum(edits);
    EXPECT_TRUE(mentions(bake("rig.gltf --springs -o out.gltf").err, warning));
  }
}

TEST_F(Springs, ExtremeRigsGiveUnitRotations) {
  for (const std::string edits :
       {R"("/nodes/0/scale": [0, 0, 0])", R"("/nodes/0/scale": [1, 1, 0])", R"("/nodes/1/scale": [1, 0, 1])",
        R"("JOINT/stiffness": 3e38, "JOINT/gravityPower": 3e38, "JOINT/gravityDir": [3e38, 3e38, 0])",
        R"("JOINT/hitRadius": 3e38, "SPRINGS/colliders": [{"node": 1, "shape": {"capsule": {"radius": 3e38}}}],
           "SPRINGS/colliderGroups": [{"colliders": [0]}], "SPRINGS/springs/0/colliderGroups": [0])",
        R"("SPRINGS/springs/0/center": 0, "/animations/0/channels/0/target/path": "scale",
           "/accessors/1/$data": [1, 1, 1,  0, 0, 0,  -1, 2, 1,  1, 1, 1])"}) {
    write_pendulum(kStride + "," + edits);
    for (const char* rate : {"60", "1e-30"}) {
      bake(fmt::format("rig.gltf --springs --spring-rate {} -o out.gltf", rate));
      const SharedFloats& values = load("out.gltf").rig().clips().at(0).channels.at(1).values;
      for (std::size_t i = 0; i < values.size(); i += 4) EXPECT_NEAR(Eigen::Vector4f::Map(&values[i]).norm(), 1, 1e-6);
    }
  }
}

TEST_F(Springs, RefusesTooManySteps) {
  write_pendulum();
  expect_refusal("rig.gltf --springs --spring-rate 1e30 -o out.gltf", 1, "lower --spring-rate");
  write_pendulum(R"("/accessors/0/$data": [0, 1e7])");
  expect_refusal("rig.gltf --springs", 1, "LIMIT_EXCEEDED");
}

}  // namespace
}  // namespace rigcheck::test
