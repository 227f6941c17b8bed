#include <algorithm>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"
#include "support/rule_cases.hpp"

namespace rigcheck::test {
namespace {

class Fix : public testing::Test, public Scratch {
 protected:
  Fix() {
    write("good.gltf", kGood);
    write(
        "empty.gltf",
        R"({"asset": {"version": "2.0"}, "nodes": [{"name": "A\u001b[2J", "children": [], "scale": [1.10, 1, 1e0]}]})");
    write("two.gltf",
          R"({"asset": {"version": "2.0"}, "skins": [], "nodes": [{"rotation": [0, 0, 0, 0.5], "mesh": 7}]})");
  }

  static constexpr std::string_view kGood = "{ \"asset\" :\t{\"version\": \"2.0\"} }\r\n";
};

TEST_F(Fix, ExitStatusSaysWhetherAnErrorRemains) {
  EXPECT_EQ(run("fix empty.gltf -o a.gltf").status, 0);
  EXPECT_EQ(run("validate a.gltf").status, 0);
  const RunResult partly = run("fix two.gltf -o b.gltf");
  EXPECT_EQ(partly.status, 1);
  EXPECT_TRUE(has(partly.out, "error[UNRESOLVED_REFERENCE]"));
  EXPECT_TRUE(has(partly.out, "--> two.gltf:1:"));
  EXPECT_TRUE(has(partly.out, "two.gltf: 2 changes; 1 of 3 errors is left; wrote b.gltf\n"));
  EXPECT_FALSE(has(read("b.gltf"), "skins"));
}

TEST_F(Fix, RefusesMisuseBeforeItWritesAnything) {
  write("other/good.gltf", kGood);
  const std::vector<std::string> before = files();
  for (const char* misuse :
       {"", "empty.gltf", "empty.gltf -o empty.gltf", "empty.gltf -o out.txt", "empty.gltf two.gltf -o out.glb",
        "empty.gltf two.gltf -o .", "good.gltf other/good.gltf -o out", "empty.gltf -o out.gltf --in-place",
        "- --in-place", "- good.gltf -o out", "empty.gltf --in-place --only NO_SUCH_RULE", "none.gltf -o out.gltf",
        "empty.gltf -o no/such/out.gltf"}) {
    const RunResult result = run(fmt::format("fix {} < good.gltf", misuse));
    EXPECT_EQ(result.status, 2) << misuse;
    EXPECT_TRUE(result.err.starts_with("error: ")) << misuse;
  }
  EXPECT_EQ(files(), before);
  EXPECT_TRUE(has(read("empty.gltf"), "children"));
}

TEST_F(Fix, LeavesAFileWithNothingToMendAsItIs) {
  ASSERT_EQ(shell("touch -d 2001-01-01 good.gltf").status, 0);
  const auto written = std::filesystem::last_write_time(path() / "good.gltf");
  EXPECT_EQ(run("fix good.gltf --in-place --unsafe").out, "good.gltf: nothing to mend; no errors\n");
  EXPECT_EQ(std::filesystem::last_write_time(path() / "good.gltf"), written);
  EXPECT_EQ(run("fix good.gltf -o copies/").status, 0);
  EXPECT_EQ(read("copies/good.gltf"), kGood);
}

TEST_F(Fix, KeepsDigitsAndShowsNamesAsText) {
  const RunResult result = run("fix empty.gltf --in-place");
  EXPECT_TRUE(has(read("empty.gltf"), "[1.10, 1, 1e0]"));
  EXPECT_TRUE(has(result.out, "mended[EMPTY_ENTITY]: node \"A"));
  EXPECT_FALSE(has(result.out, "\x1b"));
}

TEST_F(Fix, ADryRunWritesNothing) {
  const std::string before = read("empty.gltf");
  const RunResult result = run("fix empty.gltf --dry-run --in-place");
  EXPECT_EQ(result.status, 0);
  EXPECT_TRUE(has(result.out, "1 change would be made"));
  EXPECT_EQ(read("empty.gltf"), before);
}

TEST_F(Fix, OnlyAndIgnoreChooseTheRepairs) {
  for (const char* choice : {"--only 'ROTATION_*'", "--ignore EMPTY_ENTITY"}) {
    const JsonTree output(run(fmt::format("fix two.gltf --dry-run --format json {}", choice)).out);
    const JsonRef report = output.root()["reports"][0];
    ASSERT_EQ(report["changes"].size(), 1U);
    EXPECT_EQ(report["changes"][0]["code"].text(), "ROTATION_NON_UNIT");
    EXPECT_EQ(report["changes"][0]["pointer"].text(), "/nodes/0/rotation");
    EXPECT_EQ(report["errorsBefore"].index(), 3U);
    EXPECT_EQ(report["issues"]["numErrors"].index(), 2U);
  }
}

TEST_F(Fix, ListsTheEncodingAsMendedWheneverItSaves) {
  write("marked.gltf", "\xEF\xBB\xBF" + read("empty.gltf"));
  EXPECT_TRUE(has(run("fix marked.gltf --dry-run --only EMPTY_ENTITY").out, "mended[INVALID_JSON]"));
  EXPECT_FALSE(has(run("fix marked.gltf --dry-run --only ROTATION_NON_UNIT").out, "mended["));
}

TEST_F(Fix, OneBadFileDoesNotStopTheOthers) {
  write("in/a/broken.glb", "glTF");
  write("in/b/empty.gltf", read("empty.gltf"));
  const RunResult result = run("fix in missing.glb -o out --format json");
  EXPECT_EQ(result.status, 2);
  EXPECT_TRUE(has(result.err, "cannot read missing.glb"));
  EXPECT_EQ(to_json_text(JsonTree(result.out).root()["summary"]),
            R"({"files":2,"changed":1,"failed":1,"unreadable":1})");
  EXPECT_EQ(read("out/a/broken.glb"), "glTF");
  EXPECT_EQ(run("validate out/b/empty.gltf").status, 0);
}

TEST_F(Fix, KeepsLinksToFilesWorkingAndConvertsBySuffix) {
  write("in/data.bin", "abcd");
  write("in/linked.gltf",
        R"({"asset": {"version": "2.0"}, "buffers": [{"uri": "data.bin", "byteLength": 4}], "nodes": []})");
  EXPECT_EQ(run("fix in/linked.gltf -o linked.gltf").status, 0);
  EXPECT_TRUE(has(read("linked.gltf"), "\"in/data.bin\""));
  EXPECT_EQ(run("fix in/linked.gltf -o linked.glb").status, 0);
  EXPECT_TRUE(read("linked.glb").starts_with("glTF") && read("linked.glb").ends_with("abcd"));
  EXPECT_EQ(run("fix - -o piped.gltf < empty.gltf").status, 0);
}

TEST_F(Fix, PutsMendedNumbersOfALinkedFileIntoTheOneChunkOfAGlb) {
  // The position is the origin, and the normal is (0, 0, 2).
  write("point.bin", std::string(23, '\0') + '\x40');
  write("point.gltf", R"({"asset": {"version": "2.0"}, "buffers": [{"uri": "point.bin", "byteLength": 24}],
    "bufferViews": [{"buffer": 0, "byteLength": 24, "byteStride": 24, "target": 34962}],
    "accessors": [{"type": "VEC3", "componentType": 5126, "count": 1, "bufferView": 0, "min": [0, 0, 0], "max": [0, 0, 0]},
                  {"type": "VEC3", "componentType": 5126, "count": 1, "bufferView": 0, "byteOffset": 12}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "NORMAL": 1}, "mode": 0}]}]})");
  const RunResult result = run("fix point.gltf -o point.glb");
  EXPECT_EQ(result.err, "");
  EXPECT_TRUE(read("point.glb").ends_with(read("point.bin") + std::string(10, '\0') + "\x80\x3f"));
  EXPECT_EQ(run("validate point.glb --fail-on warning").status, 0);
}

TEST_F(Fix, DoesNotTakeItsOwnOutputForInput) {
  write("in/empty.gltf", read("empty.gltf"));
  EXPECT_EQ(run("fix in -o in/out").status, 0);
  EXPECT_EQ(run("fix in -o in/out").status, 0);
  EXPECT_FALSE(std::filesystem::exists(path() / "in/out/out"));
}

TEST_F(Fix, SaysThatItLeftAWarningWhichNeedsAGuess) {
  write("misspelt.gltf", R"({"asset": {"version": "2.0"}, "nodes": [{"Name": "A"}]})");
  EXPECT_TRUE(run("fix misspelt.gltf --dry-run").out.ends_with("nothing was mended; no errors\n"));
}

TEST_F(Fix, ValidateAndExplainSayWhatItCanMend) {
  const std::string text = run("validate $TESTDATA/mannequin-faulty.gltf").out;
  EXPECT_TRUE(has(text, "\"X\"?\n  fix: `gltf-rigcheck fix` can mend this\n"));
  EXPECT_TRUE(has(text, "1.7453\n  fix: `gltf-rigcheck fix --unsafe` can mend this\n"));
  EXPECT_TRUE(has(text, "or remove one\n\n"));
  const JsonTree output(run("validate empty.gltf --format json").out);
  EXPECT_EQ(output.root()["reports"][0]["issues"]["messages"][0]["fix"].text(), "safe");
  EXPECT_TRUE(has(run("explain CLIP_POPS").out, "Unsafe repair: "));
  EXPECT_FALSE(has(run("explain CONSTRAINT_CYCLE").out, "repair: "));
}

TEST_F(Fix, MendsTheInfluencesThatATargetRefuses) {
  const auto item = std::ranges::find(repair_cases(), "SKIN_OVER_FOUR_INFLUENCES",
                                      [](const Case& each) { return each.json["code"].text(); });
  write("five.gltf", content_of(*item, item->json["trip"]));
  EXPECT_TRUE(has(run("validate five.gltf --target three").out, "fix --unsafe` can mend this"));
  EXPECT_EQ(run("fix five.gltf --in-place --unsafe --only TARGET_LIMIT_EXCEEDED").status, 0);
  EXPECT_EQ(run("validate five.gltf --target three").status, 0);
}

}  // namespace
}  // namespace rigcheck::test
