#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

// Sines and cosines of 11.25°, 22.5° and 45°.
constexpr double kSin11 = 0.1950903;
constexpr double kCos11 = 0.9807853;
constexpr double kSin22 = 0.3826834;
constexpr double kCos22 = 0.9238795;
constexpr double kSin45 = 0.7071068;

constexpr std::string_view kSecondClip = R"("/animations/-": {"name": "Other", "samplers": [{"input": 0, "output": 1}],
  "channels": [{"sampler": 0, "target": {"node": 2, "path": "rotation"}}]})";
constexpr std::string_view kQuarterTurn = R"({"nodes": {"Leader": {"rotation": [0, 0.70710678, 0, 0.70710678]}}})";
constexpr std::string_view kSeat = R"("/extensionsUsed/-": "OMI_seat", "/nodes/0/extensions":
  {"OMI_seat": {"back": [0, 0.5, 0], "knee": [0, 0.5, 0.5], "foot": [0, 0, 0.5]}})";

TEST_F(Bake, PrintsATableWhenThereIsNoOutput) {
  write_rig(std::string(kSeat));
  const std::string table = bake("rig.gltf").out;
  for (const char* words : {"1 constraint, 1 seat", "rotation of Leader × 0.5", "45.0° at 1 s", "0.570  0.100"}) {
    EXPECT_TRUE(mentions(table, words));
  }
  EXPECT_FALSE(mentions(table, "\x1b"));
  EXPECT_FALSE(mentions(table, "Tip"));
  EXPECT_TRUE(mentions(bake("rig.gltf --all-nodes").out, "Tip"));
  EXPECT_TRUE(mentions(bake("rig.gltf --color always").out, "\x1b[1m"));
}

TEST_F(Bake, KeepsNamesFromControllingTheTerminalOrTheReport) {
  write_rig(R"("/nodes/1/name": "a\u001b[31m\"b")");
  EXPECT_FALSE(mentions(bake("rig.gltf").out, "\x1b"));
  EXPECT_EQ(first_frame("rig.gltf")["nodes"][0]["name"].text(), "a\x1b[31m\"b");
}

TEST_F(Bake, ReportsOneFrameAtATime) {
  write_rig();
  const JsonRef frames = report("rig.gltf --time 0.5")["clips"][0]["frames"];
  ASSERT_EQ(frames.size(), 1U);
  ASSERT_EQ(frames[0]["nodes"].size(), 1U);
  EXPECT_TRUE(is_near(frames[0]["nodes"][0]["local"]["rotation"], {0, kSin11, 0, kCos11}));
  const JsonRef tip = first_frame("rig.gltf --time 0.5 --all-nodes")["nodes"][2];
  EXPECT_TRUE(is_near(tip["world"]["translation"], {kSin22, 0, kCos22}));
  EXPECT_TRUE(mentions(bake("rig.gltf --time 3").err, "ends at 1 s"));
  EXPECT_TRUE(is_near(first_frame("- --rest < rig.gltf")["nodes"][0]["local"]["rotation"], {0, 0, 0, 1}));
}

TEST_F(Bake, EndsEachClipOnItsLastInstantAndOnlyOnce) {
  write_rig();
  EXPECT_EQ(report("rig.gltf")["clips"][0]["frames"].size(), 31U);
  const JsonRef frames = report("rig.gltf --fps 2.5")["clips"][0]["frames"];
  ASSERT_EQ(frames.size(), 4U);
  EXPECT_EQ(frames[2]["time"].number(), 0.8);
  EXPECT_EQ(frames[3]["time"].number(), 1);
  write_rig(R"("/accessors/0/$data": [0, 0.1])");
  EXPECT_EQ(report("rig.gltf")["clips"][0]["frames"].size(), 4U);
}

TEST_F(Bake, GivesAMatrixOnlyForShear) {
  write_rig(R"("/nodes/1/scale": [2, 1, 1], "/nodes/2/rotation": [0, 0, 0.38268343, 0.92387953])");
  const JsonRef nodes = first_frame("rig.gltf --rest --all-nodes")["nodes"];
  EXPECT_FALSE(nodes[1]["world"]["matrix"]);
  EXPECT_TRUE(is_near(nodes[2]["world"]["matrix"],
                      {2 * kSin45, kSin45, 0, 0, -2 * kSin45, kSin45, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1}));
}

TEST_F(Bake, ChoosesClipsByNameOrIndex) {
  write_rig(std::string(kSecondClip));
  EXPECT_EQ(report("rig.gltf")["clips"].size(), 2U);
  EXPECT_EQ(report("rig.gltf --animation Other --animation 0 --animation 1")["clips"].size(), 2U);
  EXPECT_EQ(report("rig.gltf --animation 1 --time 0")["clips"][0]["name"].text(), "Other");
  EXPECT_TRUE(mentions(bake("rig.gltf --animation Other --strip -o out.gltf").err, R"(no keys to clip "Turn")"));
  EXPECT_EQ(json_of("out.gltf")["animations"][0]["channels"].size(), 1U);
  EXPECT_EQ(json_of("out.gltf")["animations"][1]["channels"].size(), 2U);
}

TEST_F(Bake, SaysHowToChooseAClipWithNoName) {
  write_rig(R"("/animations/0/name": "$remove")");
  expect_refusal("rig.gltf --animation Turn", 2, "give its index, 0");
}

TEST_F(Bake, WarnsOfFlagsThatLookLikeSlips) {
  write_rig(std::string(kSeat));
  EXPECT_TRUE(mentions(bake("rig.gltf --in-place -o out.gltf").err, "--in-place has no effect"));
  EXPECT_FALSE(mentions(bake("rig.gltf --in-place -o rig.gltf").err, "--in-place has no effect"));
  EXPECT_TRUE(mentions(bake("rig.gltf --thickness spine=12").err, "give 0.12"));
  EXPECT_FALSE(mentions(bake("rig.gltf --thickness spine=0.12").err, "centimetres"));
}

TEST_F(Bake, PlacesSeatTargetsAtTheGivenThickness) {
  write_rig(std::string(kSeat));
  const JsonRef seat =
      first_frame("rig.gltf --rest --thickness upperLeg=0.1,spine=0.2,lowerLeg=0.03,foot=0")["seats"][0];
  EXPECT_TRUE(is_near(seat["targets"]["hips"], {0, 0.6, 0.2}));
  EXPECT_TRUE(is_near(seat["targets"]["knee"], {0, 0.6, 0.53}));
  EXPECT_TRUE(is_near(seat["targets"]["foot"], {0, 0, 0.53}));
}

TEST_F(Bake, RefusesWrongUsageByName) {
  write_rig(std::string(kSecondClip));
  const std::vector<std::pair<std::string_view, std::string_view>> faults{
      {"", "one FILE"},
      {"rig.gltf out.glb", "-o"},
      {"absent.gltf", "absent.gltf"},
      {"rig.gltf -o out.json", ".gltf, .glb"},
      {"rig.gltf -o ./rig.gltf", "--in-place"},
      {"- --in-place", "standard input"},
      {"rig.gltf --report rig.gltf", "overwrite the input"},
      {"rig.gltf -o out.glb --report ./out.glb", "overwrite the baked asset"},
      {"rig.gltf -o out.glb --report absent/report.json", "cannot write"},
      {"rig.gltf -o out.glb --report /dev/full", "no space"},
      {"rig.gltf --rest --time 1", "--rest"},
      {"rig.gltf --rest --animation 0", "--rest"},
      {"rig.gltf --time 1 --animation 0 --animation 1", "one --animation"},
      {"rig.gltf --time 0,5", "with a point"},
      {"rig.gltf --time=-1", "0 or more"},
      {"rig.gltf --fps 0", "above 0"},
      {"rig.gltf --tolerance-degrees nan", "degrees"},
      {"rig.gltf --tolerance-metres 1mm", "metres"},
      {"rig.gltf --thickness uperLeg=1", "did you mean upperLeg"},
      {"rig.gltf --thickness 0.1", "PART=METRES"},
      {"rig.gltf --thickness foot=-1", "0 or more"},
      {"rig.gltf --animation Trn", R"((did you mean "Turn"?); the file has "Turn" (0) and "Other" (1))"},
      {"rig.gltf --animation 2", R"(no clip "2")"},
      {"rig.gltf --markers", "needs -o"},
      {"rig.gltf --apply -o out.glb", "--rest or --time"},
      {"rig.gltf --root absent", "folder"},
      {"rig.gltf --pose absent.json", "absent.json"},
  };
  for (const auto& [arguments, words] : faults) expect_refusal(arguments, 2, words);
  write_rig(R"("/animations": "$remove")");
  expect_refusal("rig.gltf --time 0", 2, "has none");
}

TEST_F(Bake, RefusesAnFaultyAssetAndChangesNoFile) {
  folder.write("out.glb", "earlier");
  write_rig(R"("@/rotation/source": 1)");
  expect_refusal("rig.gltf -o out.glb --report report.json", 1, "CONSTRAINT_SOURCE_IS_SELF");
  folder.write("rig.gltf", "{\"asset\": {},}");
  expect_refusal("rig.gltf -o out.glb --animation Turn", 1, "INVALID_JSON");
  EXPECT_EQ(folder.read("out.glb"), "earlier");
}

TEST_F(Bake, RefusesABrokenClipOnlyIfItPlays) {
  write_rig(std::string(kSecondClip) + R"(, "/animations/1/samplers/0/output": 9)");
  expect_refusal("rig.gltf -o out.glb", 1, "UNRESOLVED_REFERENCE");
  EXPECT_TRUE(mentions(bake("rig.gltf --animation Turn -o out.glb").err, "has 1 error"));
}

TEST_F(Bake, RefusesWhatNumbersCannotHold) {
  write_rig(R"("/nodes/1/scale": [1e200, 1e200, 1e200], "/nodes/2/scale": [1e200, 1e200, 1e200])");
  expect_refusal("rig.gltf -o out.glb --report -", 1, "too large");
}

TEST_F(Bake, BakesAnEndlessClipButRefusesToListItsFrames) {
  write_rig(R"("/accessors/0/$data": [0, 1e30])");
  expect_refusal("rig.gltf -o out.glb --report -", 1, "over the limit");
  EXPECT_TRUE(mentions(bake("rig.gltf -o out.glb").err, "2 keys"));
  EXPECT_TRUE(mentions(bake("rig.gltf").out, "45.0°"));
}

TEST_F(Bake, PosesBeforeConstraintsAndOverAClip) {
  write_rig();
  folder.write("pose.json", kQuarterTurn);
  for (const char* frame : {"--rest", "--time 0.2", ""}) {
    const JsonRef nodes = first_frame(fmt::format("rig.gltf --pose pose.json {}", frame))["nodes"];
    EXPECT_TRUE(is_near(nodes[1]["local"]["rotation"], {0, kSin22, 0, kCos22})) << frame;
  }
  folder.write("pose.json", R"({"nodes": {"1": {"rotation": [0, 2, 0, 0], "translation": [1, 2, 3]}}})");
  const RunResult result = bake("rig.gltf --rest --pose pose.json --report -");
  EXPECT_TRUE(mentions(result.err, "a constraint overrules"));
  EXPECT_TRUE(mentions(result.err, "not a unit quaternion"));
  EXPECT_TRUE(is_near(parse(result.out)["clips"][0]["frames"][0]["nodes"][0]["world"]["translation"], {1, 2, 3}));
}

TEST_F(Bake, ReadsAPoseAsWindowsSavesIt) {
  write_rig();
  folder.write("pose.json", kQuarterTurn);
  const std::string clean = bake("rig.gltf --rest --pose pose.json --report -").out;
  std::string utf16 = "\xFF\xFE";
  for (const char letter : kQuarterTurn) utf16 += {letter, '\0'};
  for (const std::string& text :
       {fmt::format("\xEF\xBB\xBF{}", kQuarterTurn), fmt::format("\r\n{}\r\n", kQuarterTurn), utf16}) {
    folder.write("pose.json", text);
    EXPECT_EQ(bake("rig.gltf --rest --pose pose.json --report -").out, clean);
  }
}

TEST_F(Bake, NamesTheFaultInAPose) {
  write_rig(R"("/nodes/-": {"name": "Tip"})");
  const std::vector<std::pair<std::string_view, std::string_view>> faults{
      {"", "empty"},
      {"[]", "must be an object"},
      {"{}", R"("nodes" is missing)"},
      {R"({"nodes": {},})", "comma"},
      {R"({"node": {}})", R"(did you mean "nodes")"},
      {"{\"nodes\": {\n  \"Leadr\": {}}}", R"(pose.json:2:3: there is no node "Leadr" (did you mean "Leader"?))"},
      {R"({"nodes": {"Tip": {}}})", "give one by its index: 2 or 3"},
      {R"({"nodes": {"Leader": {}, "Leader": {}}})", "given twice"},
      {R"({"nodes": {"Leader": {}, "0": {}}})", "the same node"},
      {R"({"nodes": {"Leader": {"rotaton": []}}})", R"(did you mean "rotation")"},
      {R"({"nodes": {"Leader": {"rotation": [0, 90, 0]}}})", "four numbers"},
      {R"({"nodes": {"Leader": {"rotation": [0, 0, 0, 0]}}})", "zeros"},
      {R"({"nodes": {"Leader": {"scale": [1, "1", 1]}}})", "expected a number"},
      {R"({"nodes": {"Leader": {"scale": [1, 1e999, 1]}}})", "too large"},
  };
  for (const auto& [text, words] : faults) {
    folder.write("pose.json", text);
    expect_refusal("rig.gltf --pose pose.json -o out.glb", 2, words);
  }
}

TEST_F(Bake, WritesASingleFrameAsAClipThatALaterBakeReplaces) {
  write_rig();
  bake("rig.gltf --time 0.5 -o first.gltf");
  bake("first.gltf --time 1 -o second.gltf");
  const CheckedAsset& baked = load("second.gltf");
  ASSERT_EQ(baked.rig().clips().size(), 2U);
  ASSERT_EQ(baked.rig().clips()[1].channels.size(), 2U);
  EXPECT_EQ(baked.rig().clips()[1].channels[1].times.copy(), std::vector<float>{0});
  EXPECT_NEAR(baked.rig().clips()[1].channels[1].values[1], kSin22, 1e-6);
  EXPECT_EQ(baked.document().root()["extras"]["rigcheck"]["frame"]["time"].number(), 1);
  EXPECT_TRUE(
      is_near(baked.document().root().at_pointer("/nodes/1/extras/rigcheck/world/rotation"), {0, kSin22, 0, kCos22}));

  write_rig(R"("/animations": "$remove")");
  folder.write("pose.json", kQuarterTurn);
  bake("rig.gltf --pose pose.json -o first.glb");
  bake("first.glb --pose pose.json -o second.glb");
  EXPECT_EQ(json_of("first.glb")["animations"].size(), 1U);
  EXPECT_EQ(folder.read("second.glb"), folder.read("first.glb"));
}

TEST_F(Bake, AddsAClipForTheRestPoseOnlyIfAConstraintMovesIt) {
  write_rig(R"("/animations": "$remove")");
  bake("rig.gltf -o out.gltf");
  EXPECT_FALSE(json_of("out.gltf")["animations"]);
  write_rig(R"("/animations": "$remove", "/nodes/0/translation": [1, 0, 0],
    "@": {"aim": {"source": 0, "aimAxis": "PositiveZ"}})");
  bake("rig.gltf --strip -o out.gltf");
  EXPECT_TRUE(is_near(first_frame("out.gltf --all-nodes")["nodes"][2]["world"]["translation"], {1, 0, 0}));
}

TEST_F(Bake, AppliesAFrameToTheNodesAndStrips) {
  write_rig(R"("/extensionsRequired": ["VRMC_node_constraint"])");
  bake("rig.gltf --time 1 --apply -o out.gltf");
  const JsonRef json = json_of("out.gltf");
  EXPECT_TRUE(is_near(json["nodes"][0]["rotation"], {0, kSin45, 0, kSin45}));
  EXPECT_TRUE(is_near(json["nodes"][1]["rotation"], {0, kSin22, 0, kCos22}));
  EXPECT_FALSE(json["nodes"][2]["rotation"]);
  EXPECT_FALSE(json["nodes"][1]["extensions"] || json["extensionsUsed"] || json["extensionsRequired"]);
  EXPECT_EQ(json["animations"].size(), 1U);
}

TEST_F(Bake, OverwritesTheInputOnlyInPlace) {
  write_rig();
  bake("rig.gltf -o copy.gltf --report report.json");
  bake("rig.gltf --in-place");
  EXPECT_EQ(folder.read("rig.gltf"), folder.read("copy.gltf"));
  EXPECT_EQ(parse(folder.read("report.json"))["asset"].text(), "rig.gltf");
  EXPECT_EQ(folder.files(), (std::vector<std::string>{"copy.gltf", "report.json", "rig.gltf"}));
}

}  // namespace
}  // namespace rigcheck::test
