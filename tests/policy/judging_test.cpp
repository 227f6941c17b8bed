// What decides which findings count: flags, rigcheck.toml, baselines and a studio's schemas.

#include <string>
#include <vector>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

/// Gives one error, one warning and one piece of information.
constexpr std::string_view kMixed =
    R"({"extras": 1, "scenes": [{"nodes": [0]}], "nodes": [{"name": "Hé", "mesh": 3, "colour": 1, "extras": {}}]})";

class Judging : public testing::Test, public Scratch {
 protected:
  Judging() { write("a.gltf", make_asset(kMixed)); }

  /// The status, then the start of each code with its severity, with a bar after each report.
  std::string verdict(std::string_view arguments) const {
    const RunResult result = run(fmt::format("validate --format json {}", arguments));
    std::string text = std::to_string(result.status);
    const JsonTree output(result.out);
    for (const JsonRef report : output.root()["reports"]) {
      for (const JsonRef message : report["issues"]["messages"]) {
        const std::string_view code = message["code"].text();
        text += fmt::format(" {}{}", code.substr(0, code.find('_')), *message["severity"].index());
      }
      text += "|";
    }
    return text;
  }

  void expect_misuse(std::string_view arguments, std::string_view words) const {
    const RunResult result = run(fmt::format("validate {}", arguments));
    EXPECT_EQ(result.status, 2) << arguments;
    EXPECT_EQ(result.out, "") << arguments;
    EXPECT_NE(result.err.find(words), std::string::npos) << result.err;
  }
};

TEST_F(Judging, FlagsChooseGradeAndFail) {
  EXPECT_EQ(verdict("a.gltf"), "1 UNRESOLVED0 UNEXPECTED1 NON2|");
  EXPECT_EQ(verdict("a.gltf --fail-on never"), "0 UNRESOLVED0 UNEXPECTED1 NON2|");
  EXPECT_EQ(verdict("a.gltf --ignore UNRESOLVED_REFERENCE"), "0 UNEXPECTED1 NON2|");
  EXPECT_EQ(verdict("a.gltf --ignore UNRESOLVED_REFERENCE --fail-on warning"), "1 UNEXPECTED1 NON2|");
  EXPECT_EQ(verdict("a.gltf --ignore 'UN*' --fail-on warning"), "0 NON2|");
  EXPECT_EQ(verdict("a.gltf --only 'NON_*,unexpected_property' --ignore 'UNE*' --fail-on info"), "1 NON2|");
  EXPECT_EQ(verdict("a.gltf --severity NON_OBJECT_EXTRAS=error --severity '*=hint'"),
            "1 NON0 UNRESOLVED3 UNEXPECTED3|");
  EXPECT_NE(run("validate a.gltf --fail-on info").out.find("info[NON_OBJECT_EXTRAS]"), std::string::npos);
}

TEST_F(Judging, AMisspeltCodeOrLevelGetsASuggestion) {
  expect_misuse("a.gltf --ignore NODE_LOPO", "did you mean NODE_LOOP?");
  expect_misuse("a.gltf --only 'SAET_*'", "did you mean SEAT_*?");
  expect_misuse("a.gltf --severity NODE_LOOP=warnign", "did you mean warning?");
  expect_misuse("a.gltf --severity NODE_LOOP", "CODE=LEVEL");
  expect_misuse("a.gltf --only ''", "needs a value");
}

TEST_F(Judging, AFilterCannotHideThatAFileIsUnreadable) {
  write("cut.gltf", "{");
  EXPECT_EQ(verdict("cut.gltf --only 'SEAT_*' --fail-on-unchecked"), "1|");
}

TEST_F(Judging, ARequiredExtensionHasToHaveData) {
  EXPECT_EQ(verdict("$TESTDATA/chair.gltf --require-extension OMI_seat"), "0|");
  EXPECT_EQ(verdict("$TESTDATA/chair.gltf --require-extension VRMC_vrm --only 'SEAT_*'"), "1 REQUIRED0|");
  write("stripped.gltf", make_asset(R"({"extensionsUsed": ["OMI_seat"]})"));
  EXPECT_EQ(verdict("stripped.gltf --require-extension OMI_seat"), "1 REQUIRED0|");
}

TEST_F(Judging, RootKeepsResourcesInside) {
  write("secret.bin", "1234");
  write("in/a.gltf", make_asset(R"({"buffers": [{"uri": "link.bin", "byteLength": 4}]})"));
  ASSERT_EQ(shell("ln -s ../secret.bin in/link.bin").status, 0);
  EXPECT_EQ(verdict("in --root . --ignore 'UNUSED*'"), "0|");
  EXPECT_EQ(verdict("in --root in --ignore 'UNUSED*'"), "1 IO0|");
  expect_misuse("in --root none", "folder");
}

TEST_F(Judging, TheNearestConfigurationCountsAndFlagsWin) {
  write("rigcheck.toml", R"(ignore = ["UNRESOLVED_REFERENCE"]
    [severity]
    NON_OBJECT_EXTRAS = "hint"
    [[override]]
    paths = ["héros/**/*.gltf"]
    fail-on = "warning"
    ignore = "NON_*")");
  write("héros/deep/b.gltf", make_asset(kMixed));
  write("own/c.gltf", make_asset(kMixed));
  write("own/rigcheck.toml", "only = ['NON_*']");
  EXPECT_EQ(verdict("a.gltf own"), "0 UNEXPECTED1 NON3| NON2|");
  EXPECT_EQ(verdict("héros"), "1 UNEXPECTED1|");
  EXPECT_EQ(shell("cd héros/deep && $RIGCHECK validate b.gltf").status, 1);
  EXPECT_EQ(verdict("héros --fail-on error"), "0 UNEXPECTED1|");
  EXPECT_EQ(verdict("a.gltf --only 'UNR*'"), "1 UNRESOLVED0|");
  EXPECT_EQ(verdict("a.gltf --severity UNRESOLVED_REFERENCE=info"), "0 UNEXPECTED1 UNRESOLVED2 NON3|");
  EXPECT_EQ(verdict("a.gltf --config own/rigcheck.toml"), "0 NON2|");
  EXPECT_EQ(verdict("a.gltf --no-config"), "1 UNRESOLVED0 UNEXPECTED1 NON2|");
}

TEST_F(Judging, AConfigurationReadsAsPeopleSaveIt) {
  write("e\u0301/a.gltf", make_asset(kMixed));
  write("plain.toml", "[[override]]\r\npaths = ['\u00e9']\r\nignore = ['*']\r\n");
  write("mark.toml", "\xEF\xBB\xBF" + read("plain.toml"));
  ASSERT_EQ(
      shell("iconv -f UTF-8 -t UTF-16 plain.toml > wide.toml && iconv -f UTF-8 -t CP1252 plain.toml > old.toml").status,
      0);
  for (const char* name : {"plain", "mark", "wide"})
    EXPECT_EQ(verdict(fmt::format("e\u0301 --config {}.toml", name)), "0|") << name;
  expect_misuse("a.gltf --config old.toml", "old.toml:2:11: byte 0xE9 is not UTF-8");
}

TEST_F(Judging, AFaultyConfigurationIsToldWithItsPlace) {
  for (const auto& [text, words] :
       {std::pair{"\nfail_on = 'never'", "rigcheck.toml:2:1: unknown key \"fail_on\"; did you mean fail-on?"},
        {"ignore = ['NODE_LOPO']", "1:11: there is no rule \"NODE_LOPO\"; did you mean NODE_LOOP?"},
        {"[severity]\nNODE_LOOP = 'eror'", "did you mean error?"},
        {"[[override]]\npath = ['a']", "did you mean paths?"},
        {"[[override]]\nonly = []", "needs paths"},
        {"ignore = [1]", "expected text"},
        {"ignoré = []", "rigcheck.toml:1:6:"},
        {"[*everity]", "rigcheck.toml:1:2:"},
        {"ignore = [", "rigcheck.toml:1:"}}) {
    write("rigcheck.toml", text);
    expect_misuse("a.gltf", words);
  }
}

std::string looped_rig(const std::vector<std::string>& names, std::size_t first) {
  std::vector<std::string> nodes;
  nodes.reserve(names.size());
  for (const std::string& name : names) {
    nodes.push_back(
        fmt::format(R"({{"name": "{}", "mesh": 9, "extensions": {{"VRMC_node_constraint": {{"specVersion": "1.0",
      "constraint": {{"rotation": {{"source": {}}}}}}}}}}})",
                    name, first + (nodes.size() + 1) % 2));
  }
  return make_asset(fmt::format(R"({{"extensionsUsed": ["VRMC_node_constraint"], "nodes": [{}{}]}})",
                                first == 0 ? "" : "{},", fmt::join(nodes, ",")));
}

TEST_F(Judging, ABaselineOutlastsRenumberingButNotANewFault) {
  write("art/rig.gltf", looped_rig({"A", "B"}, 0));
  ASSERT_EQ(run("validate art a.gltf --ignore 'UNUSED*,NODE_EMPTY' --write-baseline known.json").status, 0);
  const std::string flags = "art --ignore 'UNUSED*,NODE_EMPTY' --baseline known.json";
  write("art/rig.gltf", looped_rig({"B", "A"}, 1));
  EXPECT_EQ(verdict(flags), "0|");
  EXPECT_EQ(shell("cd art && $RIGCHECK validate rig.gltf --baseline ../known.json").status, 0);
  EXPECT_NE(run("validate " + flags).out.find("3 known from the baseline"), std::string::npos);
  write("art/rig.gltf", looped_rig({"B", "A", "C"}, 1));
  EXPECT_EQ(verdict(flags), "1 UNRESOLVED0|");

  ASSERT_EQ(run("validate art --write-baseline known.json").status, 0);
  EXPECT_EQ(verdict("art a.gltf --baseline known.json"), "0||") << "the other asset keeps its entries";
}

TEST_F(Judging, AMissingBaselineSaysHowToMakeOne) {
  const RunResult result = run("validate a.gltf --baseline none.json");
  EXPECT_EQ(result.status, 2);
  EXPECT_NE(result.err.find("--write-baseline makes one"), std::string::npos);
}

TEST_F(Judging, ABaselineCountsFaultsOfUnnamedThings) {
  write(
      "known.json",
      R"({"format": 1, "files": {"b.gltf": [{"code": "UNRESOLVED_REFERENCE", "subject": "node *", "place": "/nodes/*/mesh", "count": 1}]}})");
  write("b.gltf", make_asset(R"({"nodes": [{"mesh": 0}, {"mesh": 0}]})"));
  EXPECT_EQ(verdict("b.gltf --baseline known.json --only 'UNR*'"), "1 UNRESOLVED0|");
  expect_misuse("b.gltf --write-baseline a.gltf", "not a baseline");
  expect_misuse("b.gltf --baseline known.json -o known.json", "overwrite");
  expect_misuse("b.gltf --baseline none.json", "none.json");
}

TEST_F(Judging, ABaselineKeepsTheEntriesOfRulesThatAreOff) {
  EXPECT_EQ(run("validate a.gltf --write-baseline known.json").status, 0);
  EXPECT_EQ(run("validate a.gltf --write-baseline known.json --only 'SEAT_*'").status, 0);
  EXPECT_EQ(run("validate a.gltf --baseline known.json").status, 0);
}

TEST_F(Judging, AnUnreadableFileInABaselineIsStillUnchecked) {
  write("cut.gltf", "{");
  EXPECT_EQ(run("validate cut.gltf --write-baseline known.json").status, 0);
  EXPECT_EQ(verdict("cut.gltf --baseline known.json"), "0|");
  EXPECT_EQ(verdict("cut.gltf --baseline known.json --fail-on-unchecked"), "1|");
}

TEST_F(Judging, AnnotationsAreFoldedAndTheirPathsRelative) {
  write("b.gltf",
        make_asset(R"({"nodes": [{"mesh": 0}, {"mesh": 0}, {"mesh": 0}, {"mesh": 0}, {"mesh": 0}, {"mesh": 0}]})"));
  const std::string out = run("validate $PWD/b.gltf --format github").out;
  EXPECT_TRUE(out.starts_with("::error file=b.gltf,")) << out;
  EXPECT_EQ(out.find("\n::"), std::string::npos) << out;
}

TEST_F(Judging, TextInAFileThatIsNamedForAnotherFormatIsWarnedOf) {
  EXPECT_NE(run("validate a.gltf -o report.html").err.find("gets plain text"), std::string::npos);
  EXPECT_NE(run("inspect a.gltf -o rig.JSON").err.find("gets plain text"), std::string::npos);
  EXPECT_EQ(run("validate a.gltf -o report.txt").err.find("gets plain text"), std::string::npos);
}

TEST_F(Judging, AStudioSchemaFindsItsNeighboursAndGltfsOwn) {
  write("schemas/fur.json",
        R"({"$schema": "https://json-schema.org/draft/2020-12/schema", "$id": "https://studio.example/fur.json",
    "allOf": [{"$ref": "glTFProperty.schema.json"}], "required": ["guide"],
    "properties": {"guide": {"allOf": [{"$ref": "glTFid.schema.json"}], "gltf_detailedDescription": ""}, "strand": {"$ref": "strand.json"}}})");
  write("schemas/strand.json", R"({"properties": {"length": {"type": "number", "exclusiveMinimum": 0}}})");
  const auto check = [&](std::string_view object) {
    write("fur.gltf", make_asset(fmt::format(
                          R"({{"extensionsUsed": ["STUDIO_fur"], "extensions": {{"STUDIO_fur": {}}}}})", object)));
    return verdict("fur.gltf --schema STUDIO_fur=schemas/fur.json --fail-on-unchecked");
  };
  EXPECT_EQ(check(R"({"guide": 0, "strand": {"length": 1}})"), "0|");
  EXPECT_EQ(check(R"({"guide": -1, "strand": {"length": 0}})"), "1 VALUE0 VALUE0|");
  EXPECT_EQ(check("{}"), "1 UNDEFINED0|");
  write("schemas/strand.json", R"({"minimun": 0})");
  expect_misuse("fur.gltf --schema STUDIO_fur=schemas/fur.json", "did you mean \"minimum\"?");
  expect_misuse("fur.gltf --schema OMI_seat=schemas/fur.json", "built in");
}

}  // namespace
}  // namespace rigcheck::test
