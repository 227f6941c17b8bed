#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/bvh_text.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class BvhCommands : public testing::Test, public Scratch {
 protected:
  BvhCommands() {
    write("walk.bvh", bvh_text(bvh_figure(100), {"0 0 95 90 0", "0 -50 95 90 0", "0 -100 95 90 0"}));
    write("bad.bvh", bvh_text("ROOT <b>\x1B {\nOFFSET 0 0 0 CHANNELS 2 Xposition Yposition }", {"0 0", "0 1,5"}));
  }
};

TEST_F(BvhCommands, InspectSaysWhatItMeasured) {
  const std::string text = run("inspect - < walk.bvh").out;
  EXPECT_TRUE(has(text, "3 frames, 2 a second")) << text;
  for (const std::string& output : {text, run("inspect walk.bvh --format html").out})
    EXPECT_TRUE(has(output, "Z is up, and the units are centimetres"));
  const JsonTree json(run("inspect walk.bvh --format json").out);
  EXPECT_EQ(json.root()["bvh"]["frames"].index(), 3U);
  EXPECT_EQ(json.root()["bvh"]["measured"]["upAxis"].text(), "Z");
  EXPECT_EQ(json.root()["bvh"]["measured"]["metresPerUnit"].number(), 0.01);
  EXPECT_EQ(json.root()["clips"][0]["name"].text(), "walk");
}

TEST_F(BvhCommands, EveryReportGivesTheLineAndKeepsANameAsText) {
  EXPECT_EQ(run("validate walk.bvh --fail-on info").status, 0);
  for (const auto& [format, place] : {std::pair{"text", "bad.bvh:8:3"},
                                      {"json", R"("line":8,"column":3)"},
                                      {"jsonl", R"("mimeType":"application/x-bvh")"},
                                      {"html", R"("line":8,"column":3)"},
                                      {"sarif", R"("startLine":8)"},
                                      {"github", "line=8"},
                                      {"junit", "bad.bvh:8:3"}}) {
    const RunResult result = run(fmt::format("validate bad.bvh --format {}", format));
    EXPECT_EQ(result.status, 1) << format;
    EXPECT_TRUE(has(result.out, place) && has(result.out, "decimal comma")) << result.out;
    EXPECT_FALSE(has(result.out, "\x1B")) << format;
  }
  EXPECT_FALSE(has(run("validate bad.bvh --format html").out, "<b>\\u001b"));
}

TEST_F(BvhCommands, AFaultyFileIsRefusedWithItsLine) {
  for (const char* command : {"inspect bad.bvh", "bake \"$TESTDATA/mannequin.gltf\" --motion bad.bvh"}) {
    const RunResult result = run(command);
    EXPECT_EQ(result.status, 1) << command;
    EXPECT_TRUE(has(result.err, "bad.bvh:8:3") && has(result.err, "decimal comma")) << result.err;
  }
  EXPECT_TRUE(has(run("validate bad.bvh --ignore 'BVH_*'").out, "cannot be read as BVH"));
}

TEST_F(BvhCommands, TheContentDecidesAndAFolderSearchPassesItOver) {
  write("motion.glb", read("walk.bvh"));
  write("asset.bvh", make_asset("{}"));
  write("pointer.bvh", "version https://git-lfs.github.com/spec/v1\n");
  EXPECT_EQ(run("validate motion.glb asset.bvh").status, 0);
  EXPECT_TRUE(has(run("validate pointer.bvh").out, "git lfs pull"));
  EXPECT_TRUE(has(run("validate .").out, "1 file passed"));
}

TEST_F(BvhCommands, NoOutputOverwritesOne) {
  const std::string before = read("bad.bvh");
  for (const char* command :
       {"validate bad.bvh -o bad.bvh", "validate -o bad.bvh walk.bvh", "validate walk.bvh --write-baseline bad.bvh",
        "inspect -o bad.bvh walk.bvh", "bake \"$TESTDATA/mannequin.gltf\" --report bad.bvh",
        "bake \"$TESTDATA/mannequin.gltf\" --motion bad.bvh -o bad.bvh"}) {
    EXPECT_EQ(run(command).status, 2) << command;
    EXPECT_EQ(read("bad.bvh"), before) << command;
  }
}

}  // namespace
}  // namespace rigcheck::test
