// Many files at once, and what a person sees at a terminal.

#include <string>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class Library : public testing::Test, public Scratch {
 protected:
  Library() {
    for (int i = 0; i < 90; ++i) {
      const std::string extras(i % 7 == 0 ? 200'000 : 1, 'x');
      write(fmt::format("art/{:02}.gltf", i), make_asset(fmt::format(R"({{"scene": {}, "extras": "{}"}})", i, extras)));
    }
  }
};

TEST_F(Library, OutputIsTheSameForAnyNumberOfJobs) {
  for (const char* format : {"text", "json", "jsonl", "sarif", "junit", "github", "html"}) {
    const RunResult alone = run(fmt::format("validate art --jobs 1 --format {}", format));
    EXPECT_EQ(alone.status, 1);
    EXPECT_TRUE(has(alone.out, "art/89.gltf")) << format;
    EXPECT_TRUE(alone.out == run(fmt::format("validate art --jobs 7 --format {}", format)).out) << format;
  }
  EXPECT_EQ(run("validate art --jobs 0").status, 2);
}

TEST_F(Library, ShardsTogetherGiveTheWholeRunAndStayPutAsItGrows) {
  const std::string whole = run("validate art --format jsonl").out;
  EXPECT_TRUE(
      shell("for k in 1 2 3 4; do $RIGCHECK validate art --format jsonl --shard $k/4; done | LC_ALL=C sort").out ==
      whole);
  const std::string second = run("validate art --format jsonl --shard 2/4").out;
  EXPECT_GT(second.size(), whole.size() / 8);
  write("art/0.gltf", make_asset("{}"));
  EXPECT_TRUE(run("validate art --format jsonl --shard 2/4").out.ends_with(second));
  EXPECT_EQ(shell("for k in 1 2; do $RIGCHECK validate art/0.gltf --shard $k/2 || exit; done").status, 0)
      << "one is empty";
  for (const char* shard : {"0/4", "5/4", "2", "a/b"})
    EXPECT_EQ(run(fmt::format("validate art --shard {}", shard)).status, 2);
}

TEST_F(Library, AListOfFilesMayComeInAnyEverydayForm) {
  const std::string wanted = run("validate art/03.gltf art/01.gltf").out;
  write("list.txt",
        "\xEF\xBB\xBF"
        "art/03.gltf \r\n\r\n \t\r\nart/01.gltf");
  EXPECT_EQ(run("validate --files-from list.txt").out, wanted);
  EXPECT_EQ(shell("printf '%s\\0' art/03.gltf art/01.gltf | $RIGCHECK validate --files-from -").out, wanted);
  EXPECT_TRUE(wanted.starts_with("== art/03.gltf: 1 error, 1 info\n")) << wanted;
}

TEST(Terminal, TheSourceLineIsMarkedAndTrimmed) {
  const Scratch folder;
  folder.write("a.gltf", "{\"asset\": {\"version\": \"2.0\"},\n\t\"nodes\": [{\"name\": \"頭\", \"mesh\": 3}]}");
  EXPECT_TRUE(has(folder.run("validate a.gltf").out,
                  "  2 | \"nodes\": [{\"name\": \"頭\", \"mesh\": 3}]}\n"
                  "    |                          ^^^^^^\n"));
  folder.write("b.gltf", make_asset(fmt::format(R"({{"extras": {{"a": "{0}"}}, "scene": 1, "x": "{0}"}})",
                                                std::string(5000, 'a'))));
  const std::string out = folder.run("validate b.gltf --only 'UNR*'").out;
  EXPECT_TRUE(has(out, "1 | …aaa") && has(out, "aaa…\n") && out.size() < 700) << out;
}

TEST(Terminal, ProgressAndColourAppearOnlyThere) {
  const Scratch folder;
  const std::string slow = "(sleep 2; cat $TESTDATA/chair.gltf) | $RIGCHECK validate -";
  const std::string shown =
      folder.shell(fmt::format("export RIGCHECK TESTDATA; TERM=xterm NO_COLOR= script -qc '{}' /dev/null", slow)).out;
  EXPECT_TRUE(has(shown, "s] validating 1 of 1: -") && has(shown, "\r\x1b[K\x1b[1m\x1b[32m1 file passed")) << shown;
  const RunResult piped = folder.shell(slow);
  EXPECT_EQ(piped.out + piped.err, "1 file passed: no findings\n");
}

TEST(Inspect, ShowsRolesOrderAndWhatIsChecked) {
  const Scratch folder;
  folder.write("a.gltf", make_asset(R"({"extensionsUsed": ["VRMC_node_constraint", "STUDIO_fur"], "nodes": [
    {"name": "Last", "children": [1, 2], "extensions": {"VRMC_node_constraint": {"specVersion": "1.0", "constraint": {"rotation": {"source": 1}}}}},
    {"name": "First", "extensions": {"VRMC_node_constraint": {"specVersion": "1.0", "constraint": {"rotation": {"source": 2}}}}}, {}]})"));
  const JsonTree json(folder.run("inspect a.gltf --format json").out);
  EXPECT_EQ(json.root()["constraints"][0]["node"].index(), 1U);
  EXPECT_EQ(json.root()["extensions"][0]["checked"].boolean(), true);
  EXPECT_EQ(json.root()["extensions"][1]["checked"].boolean(), false);
  const std::string text = folder.run("inspect a.gltf").out;
  EXPECT_TRUE(has(text, "├ First") && has(text, "└ node 2") && has(text, "2      Last")) << text;
  const std::string demo = folder.run("inspect $TESTDATA/mannequin.gltf").out;
  for (const char* words : {"a humanoid (VRM 1.0)", "leftUpperArm", "wrist_ui", "Wave"})
    EXPECT_TRUE(has(demo, words)) << words;
  EXPECT_TRUE(has(folder.run("inspect $TESTDATA/chair.gltf").out, "Backrest"));
  EXPECT_EQ(folder.run("inspect - < /dev/null").status, 1);
}

TEST(Help, HasExamplesAManPageAndCompletions) {
  const Scratch folder;
  EXPECT_TRUE(folder.run("--version").out.starts_with("gltf-rigcheck 0."));
  for (const char* command : {"", "validate", "fix", "diff", "bake", "inspect", "explain"})
    EXPECT_TRUE(has(folder.run(fmt::format("{} --help", command)).out, "Examples:\n  gltf-rigcheck"));
  const RunResult manual = folder.shell("$RIGCHECK generate man | groff -man -ww -Tascii -P-cbou");
  EXPECT_TRUE(has(manual.out, "--write-baseline FILE"));
  EXPECT_EQ(manual.err, "");
  folder.write("try.bash", R"sh(eval "$(gltf-rigcheck generate bash)"
    COMP_WORDS=(gltf-rigcheck "$@"); COMP_CWORD=$#; _gltf_rigcheck; echo "${COMPREPLY[*]}")sh");
  const auto completed = [&](std::string_view words) {
    return folder.shell(fmt::format("PATH=$(dirname $RIGCHECK):$PATH bash try.bash {}", words)).out;
  };
  EXPECT_EQ(completed("val"), "validate\n");
  EXPECT_EQ(completed("fix --un"), "--unsafe\n");
  EXPECT_EQ(completed("diff --tolerance-d"), "--tolerance-degrees\n");
  EXPECT_EQ(completed("bake --pre"), "--preview\n");
  EXPECT_EQ(completed("validate --format js"), "json jsonl\n");
  EXPECT_EQ(completed("explain SEAT_U"), "SEAT_UPSIDE_DOWN\n");
  EXPECT_TRUE(has(folder.shell("$RIGCHECK generate zsh | grep -A20 ' diff)'").out, "AFTER:_files"));
  EXPECT_EQ(folder.shell("$RIGCHECK generate zsh > _gltf-rigcheck && zsh -n _gltf-rigcheck").status, 0);
}

}  // namespace
}  // namespace rigcheck::test
