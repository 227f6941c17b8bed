#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class Validate : public testing::Test, public Scratch {
 protected:
  Validate() {
    write("good.gltf", make_asset("{}"));
    write("bad.gltf", "{\"asset\": {\"version\": \"2.0\"},\n \"nodes\": [\n  {\"name\": \"Hé\", \"mesh\": 3}]}");
  }
};

TEST_F(Validate, ExitStatusTellsFaultsFromMisuse) {
  EXPECT_EQ(run("validate good.gltf").status, 0);
  EXPECT_EQ(run("validate bad.gltf").status, 1);
  for (const char* misuse : {"validate", "validate none.gltf", "validate good.gltf --format xml", "validat good.gltf",
                             "validate good.gltf -o no/such/folder", "validate good.gltf -o good.gltf"}) {
    const RunResult result = run(misuse);
    EXPECT_EQ(result.status, 2) << misuse;
    EXPECT_TRUE(result.err.starts_with("error: ")) << misuse;
  }
}

TEST_F(Validate, JsonNamesTheNodeAndItsPlace) {
  const JsonTree output(run("validate bad.gltf --format json").out);
  const JsonRef issues = output.root()["reports"][0]["issues"];
  EXPECT_EQ(output.root()["format"].index(), 1U);
  EXPECT_EQ(issues["numErrors"].index(), 1U);
  const JsonRef message = issues["messages"][0];
  EXPECT_EQ(message["code"].text(), "UNRESOLVED_REFERENCE");
  EXPECT_EQ(message["pointer"].text(), "/nodes/0/mesh");
  EXPECT_EQ(message["subject"].text(), "node \"Hé\"");
  EXPECT_EQ(message["line"].index(), 3U);
  EXPECT_EQ(message["column"].index(), 18U);
}

TEST_F(Validate, OneBadInputStopsNoOther) {
  const RunResult result = run("validate none.gltf bad.gltf good.gltf --format json");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(JsonTree(result.out).root()["reports"].size(), 2U);
}

TEST_F(Validate, NothingIsSaidToPassWhenNothingWasChecked) {
  EXPECT_EQ(run("validate absent.glb").out, "1 file could not be checked\n");
}

TEST_F(Validate, AFileWithNoCommandGetsAHint) {
  write("hero.glb", "");
  EXPECT_TRUE(has(run("hero.glb").err, "put the command `validate` before it"));
  EXPECT_TRUE(has(run("absent.glb").err, "see --help"));
}

TEST_F(Validate, SearchesFoldersAndReadsStandardInput) {
  write("props/deep/Chair.GLB", make_glb(make_asset("{}")));
  write("props/notes.txt", "");
  ASSERT_EQ(shell("mkfifo props/pipe.glb && ln -s .. props/deep/loop && mkdir empty").status, 0);
  const JsonTree output(run("validate props - --format json < bad.gltf").out);
  EXPECT_EQ(output.root()["reports"][0]["uri"].text(), "props/deep/Chair.GLB");
  EXPECT_EQ(output.root()["summary"]["files"].index(), 2U);
  EXPECT_EQ(output.root()["summary"]["failed"].index(), 1U);
  EXPECT_EQ(run("validate empty").status, 2);
}

TEST_F(Validate, InformationIsCountedUnlessAskedFor) {
  write("odd.gltf", make_asset(R"({"extras": 1})"));
  EXPECT_EQ(run("validate odd.gltf").out, "1 file passed: 1 info (-v lists all)\n");
  EXPECT_TRUE(run("validate odd.gltf -v").out.find("info[NON_OBJECT_EXTRAS]") != std::string::npos);
}

TEST_F(Validate, WhatWasNotCheckedIsStatedAndCanFailTheRun) {
  write("odd.gltf", make_asset(R"({"extensionsUsed": ["STUDIO_fur"]})"));
  const RunResult lenient = run("validate odd.gltf");
  EXPECT_EQ(lenient.status, 0);
  EXPECT_TRUE(lenient.out.starts_with("not checked: extension \"STUDIO_fur\"\n"));
  EXPECT_EQ(run("validate odd.gltf --fail-on-unchecked").status, 1);
  EXPECT_EQ(run("validate good.gltf --fail-on-unchecked").status, 0);
  EXPECT_EQ(JsonTree(run("validate odd.gltf --format json").out).root()["summary"]["unchecked"].size(), 1U);
}

TEST_F(Validate, ANameCannotReachTheTerminalOrStartALine) {
  write("evil.gltf", make_asset(R"({"nodes": [{"name": "a\u001b[2J\n::error::x\u202e", "mesh": 0}]})"));
  const std::string out = run("validate evil.gltf").out;
  EXPECT_EQ(out.find('\x1b'), std::string::npos);
  EXPECT_EQ(out.find("\n::"), std::string::npos);
  EXPECT_EQ(out.find("\xE2\x80\xAE"), std::string::npos);
  EXPECT_NE(run("validate evil.gltf --color always").out.find('\x1b'), std::string::npos);
}

TEST_F(Validate, TheSameFaultInManyPlacesIsShownOnce) {
  write("many.gltf", make_asset(R"({"nodes": [{"x": 1}, {"x": 1}, {"x": 1}, {"x": 1}, {"x": 1}, {"x": 1}]})"));
  const std::string out = run("validate many.gltf").out;
  EXPECT_EQ(out.find("warning["), out.rfind("warning["));
  EXPECT_NE(out.find("in 5 more places, such as node 1; node 2; node 3"), std::string::npos) << out;
}

TEST_F(Validate, TheDocsShowWhatTheFaultyDemoGives) {
  const std::string out =
      shell("cd $TESTDATA/.. && $RIGCHECK validate testdata/mannequin-faulty.gltf --only 'SEAT_*'").out;
  EXPECT_NE(out.find("warning["), std::string::npos);
  for (const char* page : {"README.md", "docs/validating.md"})
    EXPECT_NE(read_file(source_dir() / page).find(out), std::string::npos) << out;
}

TEST(Explain, GivesOneRuleOrSuggestsOne) {
  const Scratch folder;
  EXPECT_NE(folder.run("explain constraint_cycle").out.find("Why it matters:"), std::string::npos);
  EXPECT_NE(folder.run("explain").out.find("SEAT_UPSIDE_DOWN"), std::string::npos);
  const std::string family = folder.run("explain 'SEAT_*'").out;
  EXPECT_NE(family.find("SEAT_UPSIDE_DOWN"), std::string::npos);
  EXPECT_EQ(family.find("CONSTRAINT_CYCLE"), std::string::npos);
  const RunResult misspelt = folder.run("explain CONSTRAINT_CYLCE");
  EXPECT_EQ(misspelt.status, 2);
  EXPECT_NE(misspelt.err.find("did you mean CONSTRAINT_CYCLE?"), std::string::npos);
}

}  // namespace
}  // namespace rigcheck::test
