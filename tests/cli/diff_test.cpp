#include "support/diff_fixture.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class DiffCommand : public testing::Test, public Scratch {
 protected:
  DiffCommand() {
    write("a.gltf", make_asset(kArm));
    // The elbow turns 60° in place of 90°.
    write("b.gltf", make_asset(kArm, R"({"/accessors/7/$data/6": 0.5, "/accessors/7/$data/7": 0.8660254})"));
  }
};

TEST_F(DiffCommand, TheStatusSaysWhetherTheRigIsIntact) {
  EXPECT_EQ(run("diff a.gltf a.gltf").status, 0);
  EXPECT_EQ(run("diff a.gltf - < a.gltf").status, 0);
  EXPECT_EQ(run("diff - b.gltf < a.gltf").status, 1);
  EXPECT_EQ(run("diff a.gltf b.gltf --tolerance-degrees 31").status, 1);
  EXPECT_EQ(run("diff a.gltf b.gltf --tolerance-degrees 31 --tolerance-metres 0.52").status, 0);
}

TEST_F(DiffCommand, WrongUsageIsStatus2) {
  for (const char* arguments :
       {"", "a.gltf", "a.gltf a.gltf a.gltf", "- - < a.gltf", "a.gltf absent.glb", ". a.gltf",
        "a.gltf b.gltf --tolerance-metres 0", "a.gltf b.gltf --tolerance-degrees x", "a.gltf b.gltf --format html",
        "a.gltf b.gltf -o b.gltf", "a.gltf b.gltf --root absent"}) {
    const RunResult result = run(std::string("diff ") + arguments);
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_EQ(result.out, "") << arguments;
  }
}

TEST_F(DiffCommand, LongListsAreCutShortUnlessAskedFor) {
  std::string nodes;
  for (char letter = 'A'; letter <= 'Z'; ++letter) nodes += std::string(R"({"name": "Marker )") + letter + "\"},";
  write("many.gltf", make_asset(R"({"nodes": [)" + nodes + "{}]}"));
  write("none.gltf", make_asset("{}"));
  EXPECT_FALSE(has(run("diff many.gltf none.gltf").out, "Marker Z"));
  EXPECT_TRUE(has(run("diff many.gltf none.gltf -v").out, "\n  node \"Marker Z\"\n"));
}

TEST_F(DiffCommand, AFileThatIsNoAssetNeverPasses) {
  write("cut.gltf", "{\"asset\":");
  const RunResult result = run("diff a.gltf cut.gltf");
  EXPECT_EQ(result.status, 1);
  EXPECT_TRUE(has(result.err, "cut.gltf cannot be read as glTF")) << result.err;
}

TEST_F(DiffCommand, TextIsForPeople) {
  EXPECT_EQ(run("diff a.gltf b.gltf").out,
            "changed: clip \"Bend\" moves differently: bone \"Hand\" is off by 51.8 cm and 30.0° at 1.000 s, starting "
            "from bone \"Elbow\"\n\n"
            "Largest change of motion: 51.8 cm and 30.0°, at node \"Hand\" in clip \"Bend\" at 1.000 s\n"
            "Tolerance: 0.1° and 1 mm at rest, 0.4° and 8 mm in motion\n"
            "b.gltf: the rig has 1 loss or change\n");
  EXPECT_TRUE(has(run("diff a.gltf b.gltf --color always").out, "\x1B["));
}

TEST_F(DiffCommand, JsonIsForScripts) {
  EXPECT_EQ(run("diff a.gltf b.gltf --format json -o out.json").status, 1);
  const JsonTree json(read("out.json"));
  const JsonRef root = json.root();
  EXPECT_EQ(root["format"].index(), 1U);
  EXPECT_EQ(root["intact"].boolean(), false);
  EXPECT_EQ(root["summary"]["changed"].index(), 1U);
  EXPECT_EQ(root["changes"][0]["topic"].text(), "motion");
  EXPECT_EQ(root["changes"][0]["pointer"].text(), "/animations/0");
  EXPECT_EQ(root["largestMotion"]["clip"].text(), "Bend");
  EXPECT_EQ(root["largestMotion"]["node"].index(), 2U);
  EXPECT_NEAR(root["largestMotion"]["degrees"].number().value(), 30, 1e-4);
}

TEST_F(DiffCommand, ANameStaysTextAndLongListsAreFolded) {
  std::string clips = R"({"name": "\u001b[2J\n::error::x"})";
  for (int i = 0; i < 99; ++i) clips += R"(, {"name": "Clip )" + std::to_string(i) + "\"}";
  write("many.gltf", make_asset(R"({"animations": [)" + clips + "]}"));
  const std::string text = run("diff many.gltf a.gltf").out;
  EXPECT_TRUE(has(text, "100 clips are gone") && has(text, " more\n")) << text;
  EXPECT_FALSE(has(text, "\x1B") || has(text, "\n::") || has(text, "Clip 98")) << text;
  EXPECT_EQ(JsonTree(run("diff many.gltf a.gltf --format json").out).root()["changes"][0]["items"].size(), 100U);
}

TEST_F(DiffCommand, ItHasCompletionsAndAManPageEntry) {
  EXPECT_TRUE(has(run("generate man").out, "Say what a re"));
  EXPECT_TRUE(has(run("generate bash").out, "diff"));
}

}  // namespace
}  // namespace rigcheck::test
