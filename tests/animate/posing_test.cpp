// --motion, --look-at, --sit and --trackers, through the real binary.

#include <string>

#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

class Posing : public Bake {
 protected:
  /// A copy of a demo asset, with the members of an object for `make_asset` as edits.
  void write_demo(std::string_view name, std::string_view demo, std::string_view edits = "") const {
    folder.write(name, make_asset(read_file(source_dir() / "testdata" / demo), fmt::format("{{{}}}", edits)));
  }

  Posing() {
    write_demo("man.gltf", "mannequin.gltf");
    write_demo("chair.gltf", "chair.gltf");
  }

  static JsonRef world_of(JsonRef frame, std::string_view name) {
    for (const JsonRef node : frame["nodes"]) {
      if (node["name"].text() == name) return node["world"];
    }
    return {};
  }

  /// The mannequin's own bones as a motion, with one channel of two keys, a second apart.
  void write_motion(std::string_view target, std::string_view output, std::string_view more = "") {
    const JsonRef man = json_of("man.gltf");
    const std::string edits = fmt::format(
        R"("/extensionsUsed": ["VRMC_vrm_animation", "VRMC_node_constraint"],
           "/extensions": {{"VRMC_vrm_animation": {{"specVersion": "1.0", "humanoid": {}}}}}, "/nodes/-": {{}},
           "/accessors/-": {{"type": "SCALAR", "$data": [0, 1], "$bounds": true}}, "/accessors/{}": {},
           "/animations": [{{"name": "Move", "samplers": [{{"input": {}, "output": {}}}],
                            "channels": [{{"sampler": 0, "target": {}}}]}}]{})",
        to_json_text(man.extension("VRMC_vrm")["humanoid"]), man["accessors"].size() + 1, output,
        man["accessors"].size(), man["accessors"].size() + 1, target, more);
    write_demo("move.vrma", "mannequin.gltf", edits);
  }

  /// The values of the last channel of the clip that a bake added; none unless they are morph weights.
  std::vector<float> last_morph_keys(std::string_view file) {
    const Document& baked = load(file).document();
    const JsonRef clip = baked.root()["animations"][1];
    const JsonRef channel = clip["channels"][clip["channels"].size() - 1];
    if (channel["target"]["path"].text() != "weights") return {};
    return read_floats(*baked.accessor(clip["samplers"].at(channel["sampler"].index())["output"]).data);
  }

  void write_recording(std::string_view second_frame, std::string_view bone = "head") const {
    folder.write("take.json", fmt::format(R"({{"trackers": [{{"name": "hmd", "bone": "{}"}}], "frames": [
      {{"time": 1, "trackers": {{"hmd": {{"position": [0, 1.52, 0], "rotation": [0, 0, 0, 1]}}}}}},
      {}]}})",
                                          bone, second_frame));
  }
};

constexpr std::string_view kQuarterTurn = R"({"type": "VEC4", "$data": [0, 0, 0, 1, 0, 0.70710678, 0, 0.70710678]})";

TEST_F(Posing, KeysOnANodeBetweenTheMotionsBonesCount) {
  // Node 32 is put between the hips and the spine.
  write_motion(R"({"node": 32, "path": "rotation"})", kQuarterTurn,
               R"(, "/nodes/32/children": [1], "/nodes/0/children/0": 32)");
  const JsonRef frame = first_frame("man.gltf --motion move.vrma --time 1");
  EXPECT_TRUE(is_near(world_of(frame, "Hips")["rotation"], {0, 0, 0, 1}));
  EXPECT_TRUE(is_near(world_of(frame, "Chest")["rotation"], {0, 0.707107, 0, 0.707107}));
}

TEST_F(Posing, GazeTurnsTheEyesByTheAvatarsRange) {
  write_motion(R"({"node": 32, "path": "rotation"})", kQuarterTurn,
               R"(, "/extensions/VRMC_vrm_animation/lookAt": {"node": 32})");
  // A gaze of 45° in a range of 90° to 10° is 5°.
  EXPECT_TRUE(is_near(world_of(first_frame("man.gltf --motion move.vrma --time 0.5"), "LeftEye")["rotation"],
                      {0, 0.0436194, 0, 0.999048}));
}

TEST_F(Posing, AnExpressionBecomesMorphWeightsOrIsListed) {
  const auto write_track = [&](std::string_view name) {
    write_motion(R"({"node": 32, "path": "translation"})", R"({"type": "VEC3", "$data": [0, 0, 0, 0.75, 0, 0]})",
                 fmt::format(R"(, "/extensions/VRMC_vrm_animation/expressions/preset/{}/node": 32)", name));
  };
  write_track("blink");
  bake("man.gltf --motion move.vrma -o out.glb");
  EXPECT_EQ(last_morph_keys("out.glb"), std::vector({0.0F, 0.75F}));

  write_track("happy");
  EXPECT_TRUE(
      mentions(bake("man.gltf --motion move.vrma").err, "left out: expressions that the avatar lacks: \"happy\""));
}

TEST_F(Posing, NoNameOfACustomExpressionIsSpecial) {
  for (const char* name : {"extras", "extensions", "$smile", "$faulty", "$other", ""}) {
    write_demo("face.gltf", "mannequin.gltf",
               fmt::format(R"("/extensions/VRMC_vrm/expressions/custom":
      {{"{}": {{"morphTargetBinds": [{{"node": 31, "index": 0, "weight": 0.5}}], "extras": {{"mine": 1}}}}}})",
                           name));
    write_motion(
        R"({"node": 32, "path": "translation"})", R"({"type": "VEC3", "$data": [0, 0, 0, 1, 0, 0]})",
        fmt::format(R"(, "/extensions/VRMC_vrm_animation/expressions/custom": {{"{}": {{"node": 32}}}})", name));
    bake("face.gltf --motion move.vrma -o out.glb");
    EXPECT_EQ(last_morph_keys("out.glb"), std::vector({0.0F, 0.5F})) << name;
  }
}

TEST_F(Posing, AListOfBonesIsShortUnlessAskedFor) {
  write_demo("plain.gltf", "mannequin.gltf", R"("/extensions/VRMC_vrm": "$remove")");
  folder.write("pose.json", R"({"nodes": {"nothing": {}}})");
  for (const auto& [arguments, last] : {std::pair{"plain.gltf --motion man.gltf", "rightHand=RightHand"},

                                        {"man.gltf --look-at nothing", "RightFoot"},
                                        {"man.gltf --pose pose.json", "RightFoot"}}) {
    const std::string brief = folder.run(fmt::format("bake {}", arguments)).err;
    EXPECT_TRUE(mentions(brief, "(-v lists all)"));
    EXPECT_FALSE(mentions(brief, last));
    EXPECT_TRUE(mentions(folder.run(fmt::format("bake -v {}", arguments)).err, last));
  }
}

TEST_F(Posing, ABoneMapSettlesAGuess) {
  write_demo("odd.gltf", "mannequin.gltf", R"("/extensions/VRMC_vrm": "$remove", "/nodes/5/name": "Kopf")");
  EXPECT_TRUE(mentions(bake("odd.gltf --motion man.gltf").err, "--humanoid"));
  std::string map;
  for (const auto& [bone, entry] :
       distinct_members(json_of("man.gltf").extension("VRMC_vrm")["humanoid"]["humanBones"])) {
    map += fmt::format("{}\"{}\": {}", map.empty() ? "{" : ",\r\n", bone,
                       bone == "head" ? "\"Kopf\"" : to_json_text(entry["node"]));
  }
  folder.write("map.json", "\xEF\xBB\xBF" + map + "}");
  EXPECT_TRUE(world_of(first_frame("odd.gltf --motion man.gltf --humanoid map.json --time 1"), "Kopf"));
  EXPECT_FALSE(mentions(bake("odd.gltf --motion man.gltf --humanoid map.json").err, "guess"));
  folder.write("map.json", R"({"hipz": 0})");
  expect_refusal("odd.gltf --motion man.gltf --humanoid map.json", 2, "did you mean");
}

TEST_F(Posing, AGeneratedClipIsReplacedAndNotAddedTwice) {
  for (const std::string flags : {"--motion man.gltf", "--trackers $TESTDATA/trackers-synthetic.json",
                                  "--rest --sit chair.gltf --look-at 1,1,2"}) {
    bake("man.gltf -o once.glb " + flags);
    bake("once.glb -o twice.glb " + flags);
    EXPECT_EQ(json_of("twice.glb")["animations"].size(), 2U) << flags;
    EXPECT_TRUE(folder.read("once.glb") == folder.read("twice.glb")) << flags;
  }
}

TEST_F(Posing, TheReportSaysWhetherTheTargetIsReached) {
  const auto reached = [&](std::string_view flags) {
    return first_frame(fmt::format("man.gltf --time 1 --look-at {}", flags))["lookAt"]["reached"].boolean();
  };
  EXPECT_EQ(reached("1,2,3"), true);
  EXPECT_EQ(reached("-1,1.6,-3"), true);
  EXPECT_EQ(reached("LeftFoot"), true);
  EXPECT_EQ(reached("1,2,3 --look-weight 0.5"), false);
  EXPECT_EQ(reached("Head --look-chain Head"), false);
  expect_refusal("man.gltf --look-at 1,2,3 --look-chain Neck,Head", 2, R"(node "Head" is not above node "Neck")");
  expect_refusal("man.gltf --look-at wrist_iu", 2, "wrist_ui");
}

TEST_F(Posing, SeveralSeatsAreListedAndAMovingOneCarriesTheSitter) {
  folder.write("bus.gltf", make_asset(R"({"extensionsUsed": ["OMI_seat"], "nodes": [
    {"name": "Front", "extensions": {"OMI_seat": {"back": [0, 0.5, 0], "knee": [0, 0.5, 1], "foot": [0, -0.5, 1]}}},
    {"name": "Rear", "extensions": {"OMI_seat": {"back": [0, 0.5, 0], "knee": [0, 0.5, 1], "foot": [0, -0.5, 1]}}}],
    "animations": [{"samplers": [{"input": 0, "output": 1}], "channels": [{"sampler": 0, "target": {"node": 1, "path": "translation"}}]}],
    "accessors": [{"type": "SCALAR", "$data": [0, 1], "$bounds": true}, {"type": "VEC3", "$data": [0, 0, 0, 4, 0, 0]}]})"));
  expect_refusal("man.gltf --sit bus.gltf", 2, R"("Front" (0) or "Rear" (1))");
  const JsonRef frame =
      first_frame("man.gltf --sit bus.gltf#Rear --time 0.5 --thickness upperLeg=0,lowerLeg=0,spine=0,foot=0");
  // The thigh is 0.395 m and the shin 0.4 m, in a seat made for 1 m of each.
  EXPECT_TRUE(is_near(world_of(frame, "LeftLowerLeg")["translation"], {2.088, 0.5, 1}));
  EXPECT_NEAR(frame["sitting"]["hipsSlidForward"].number().value_or(0), 0.605, 1e-5);
  EXPECT_NEAR(frame["sitting"]["feetHanging"].number().value_or(0), 0.6, 1e-5);
}

TEST_F(Posing, ASeatInTheSameFileFollowsItsConstraint) {
  const JsonRef man = json_of("man.gltf");
  const auto write_ride = [&](std::size_t source) {
    write_demo("ride.gltf", "mannequin.gltf",
               fmt::format(R"("/extensionsUsed/-": "OMI_seat", "/nodes/-": {{}},
      "/nodes/{0}/name": "Turner", "/nodes/{1}": {{"name": "Saddle", "extensions": {{
        "OMI_seat": {{"back": [0, 0.5, 0], "knee": [0, 0.5, 1], "foot": [0, -0.5, 1]}},
        "VRMC_node_constraint": {{"specVersion": "1.0", "constraint": {{"rotation": {{"source": {2}}}}}}}}}}})",
                           man["nodes"].size(), man["nodes"].size() + 1, source));
  };
  write_ride(man["nodes"].size());
  folder.write("turn.json", R"({"nodes": {"Turner": {"rotation": [0, 0.70710678, 0, 0.70710678]}}})");
  const JsonRef frame = first_frame(
      "ride.gltf --rest --pose turn.json --sit ride.gltf#Saddle --thickness upperLeg=0,lowerLeg=0,spine=0,foot=0");
  // A quarter turn about Y takes the knee from (0.088, 0.5, 1) to here.
  EXPECT_TRUE(is_near(world_of(frame, "LeftLowerLeg")["translation"], {1, 0.5, -0.088}));

  write_ride(man.extension("VRMC_vrm")["humanoid"]["humanBones"]["head"]["node"].index().value());
  expect_refusal("ride.gltf --sit ride.gltf#Saddle", 1, "is constrained to the character");
}

TEST_F(Posing, SittingSaysWhatItOverrulesInAPose) {
  folder.write("legs.json", R"({"nodes": {"LeftUpperLeg": {"rotation": [1, 0, 0, 0]}}})");
  folder.write("head.json", R"({"nodes": {"Head": {"rotation": [1, 0, 0, 0]}}})");
  EXPECT_TRUE(mentions(bake("man.gltf --sit chair.gltf --pose legs.json").err, "overrules the posed rotation of"));
  EXPECT_FALSE(mentions(bake("man.gltf --sit chair.gltf --pose head.json").err, "overrules"));
}

TEST_F(Posing, AMistakenFileIsNamedWhole) {
  expect_refusal("man.gltf --sit 'chair #2.gltf'", 2, "chair #2.gltf");
  folder.write("walk.glb", make_glb(make_asset("{}")));
  for (const char* flag : {"--pose", "--trackers"}) {
    expect_refusal(fmt::format("man.gltf {} walk.glb", flag), 2, "walk.glb is a binary glTF asset");
  }
}

TEST_F(Posing, ABadRecordingIsRefusedWithItsFrameAndCause) {
  for (const auto& [frame, words] :
       {std::pair{R"({"time": 0.5})", "frame 1: time goes backward"},
        {R"({"time": 2, "trackers": {"hdm": {"position": [0, 0, 0]}}})", "frame 1: \"hdm\" is not one"},
        {R"({"time": 2, "trackers": {"hmd": {"rotation": [0, 0, 0, 0]}}})", "take.json:3: frame 1"},
        {R"({"time": 2, "calibrate": true})", "frame 1: tracker \"hmd\" is absent at calibration"},
        {R"({"time": 2,})", "comma"}}) {
    write_recording(frame);
    expect_refusal("man.gltf --trackers take.json -o out.glb", 2, words);
  }
  write_recording(R"({"time": 2})", "haed");
  expect_refusal("man.gltf --trackers take.json", 2, "did you mean");
}

TEST_F(Posing, RoundingFarFromTheOriginAddsNoKeysToTheLimbs) {
  const auto bake_from = [&](int metres) {
    folder.write("take.json", fmt::format(R"({{"trackers": [{{"name": "hmd", "bone": "head", "offset": [{}, 0, 0]}},
      {{"name": "arm", "bone": "leftUpperArm"}}], "frames": [
      {{"time": 0, "trackers": {{"hmd": {{"position": [0, 1.6, 0], "rotation": [0, 0, 0, 1]}},
                                "arm": {{"rotation": [0, 0, 0, 1]}}}}}},
      {{"time": 1, "trackers": {{"hmd": {{"position": [0.5, 1.6, 0], "rotation": [0, 0.6, 0, 0.8]}},
                                "arm": {{"rotation": [0.6, 0, 0, 0.8]}}}}}}]}})",
                                          metres));
    const std::string notes = bake("man.gltf --trackers take.json -o out.gltf").err;
    std::size_t keys = 0;
    for (const Channel& channel : load("out.gltf").rig().clips().back().channels)
      keys += channel.property == Property::rotation ? channel.times.size() : 0;
    return std::pair{keys, notes};
  };
  const auto [near_keys, near_notes] = bake_from(0);
  EXPECT_FALSE(mentions(near_notes, "miss the tolerance"));
  // The body swings round a point so far away that floats are a millimetre or more apart.
  for (const int metres : {10'000, 20'000, 50'000}) {
    const auto [far_keys, far_notes] = bake_from(metres);
    EXPECT_TRUE(mentions(far_notes, "miss the tolerance"));
    EXPECT_EQ(far_keys, near_keys) << metres;
  }
}

TEST_F(Posing, ARecordingInOtherUnitsIsWarnedOf) {
  const auto notes_for = [&](double height, double step) {
    std::string frames;
    for (int i = 0; i < 10; ++i) {
      frames += fmt::format(
          R"({}{{"time": {}, "trackers": {{"hmd": {{"position": [0, {}, 0], "rotation": [0, 0, 0, 1]}}}}}})",
          i == 0 ? "" : ",", i * step, height);
    }
    folder.write("take.json", R"({"trackers": [{"name": "hmd", "bone": "head"}], "frames": [)" + frames + "]}");
    return bake("man.gltf --trackers take.json --time 0").err;
  };
  EXPECT_TRUE(mentions(notes_for(152, 0.016), "positions are in metres"));
  EXPECT_TRUE(mentions(notes_for(1.52, 16), "times are in seconds"));
  EXPECT_FALSE(mentions(notes_for(1.52, 0.016), "warning"));
}

TEST_F(Posing, TheTableSaysHowFarATargetIsMissed) {
  EXPECT_TRUE(mentions(bake("man.gltf --rest --look-at 1,2,3").err, "meets the target"));
  EXPECT_TRUE(mentions(bake("man.gltf --rest --look-at 1,2,3 --look-weight 0.5").err, "misses the target by"));
}

TEST_F(Posing, AMirroredRigHasItsSidesSwapped) {
  write_motion(R"({"node": 32, "path": "rotation"})", kQuarterTurn);
  const auto notes_for = [&](std::string_view scale) {
    write_demo("plain.gltf", "mannequin.gltf",
               fmt::format(R"("/extensions/VRMC_vrm": "$remove", "/nodes/0/scale": {})", scale));
    return bake("plain.gltf --motion move.vrma").err;
  };
  EXPECT_FALSE(mentions(notes_for("[1, 1, 1]"), "is mirrored"));
  EXPECT_TRUE(mentions(notes_for("[-1, 1, 1]"), "is mirrored"));
  // The motion is at rest, so no limb is turned over to the side that its name says.
  const JsonRef frame = first_frame("plain.gltf --motion move.vrma --time 0");
  EXPECT_LT(world_of(frame, "LeftHand")["translation"][0].number().value_or(0), -0.5);
  EXPECT_GT(world_of(frame, "LeftEye")["translation"][2].number().value_or(0), 0);
}

TEST_F(Posing, WarnsOfARestPoseThatMisleadsAndOfAReplacedClip) {
  EXPECT_FALSE(mentions(bake("man.gltf --motion man.gltf -o once.glb").err, "warning"));
  EXPECT_TRUE(mentions(bake("once.glb --motion man.gltf -o twice.glb").err, "is replaced, since an earlier bake"));
  write_demo("turned.gltf", "mannequin.gltf", R"("/nodes/0/rotation": [0, 1, 0, 0])");
  EXPECT_TRUE(mentions(bake("turned.gltf --motion man.gltf").err, "the pose may be off"));
}

TEST_F(Posing, AMotionsOwnConstraintsAreSolved) {
  write_motion(R"({"node": 32, "path": "rotation"})", kQuarterTurn, R"(, "/nodes/5/extensions": {"VRMC_node_constraint":
    {"specVersion": "1.0", "constraint": {"rotation": {"source": 32}}}})");
  EXPECT_TRUE(is_near(world_of(first_frame("man.gltf --motion move.vrma --time 1"), "Head")["rotation"],
                      {0, 0.707107, 0, 0.707107}));
}

TEST_F(Posing, ARecordingReadsTheSameInUtf16AcrossManyPieces) {
  std::string frames;
  for (int time = 2; time < 3000; ++time) frames += fmt::format(R"({{"time": {}, "extras": "😀é"}},)", time);
  write_recording(frames + R"({"time": 3000, "trackers": {"hmd": {"position": [2, 1.52, 0]}}})");
  ASSERT_EQ(folder.shell("iconv -f UTF-8 -t UTF-16 take.json > wide.json").status, 0);
  for (const char* name : {"take.json", "wide.json"}) {
    EXPECT_TRUE(
        is_near(world_of(first_frame(fmt::format("man.gltf --time 3000 --trackers {}", name)), "Hips")["translation"],
                {2, 0.94, 0}));
  }
}

}  // namespace
}  // namespace rigcheck::test
