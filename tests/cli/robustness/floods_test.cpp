// More findings than a report has room for.

#include <map>
#include <string>

#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

class Flood : public Bake {
 protected:
  using Counts = std::map<std::string_view, std::size_t>;

  /// Nodes with a missing mesh, then two that follow each other, then `last_node`.
  void write_flood(int count, std::string_view last_node = "{}") const {
    const auto follower = [](int source) {
      return fmt::format(R"({{"extensions": {{"VRMC_node_constraint":
        {{"specVersion": "1.0", "constraint": {{"rotation": {{"source": {}}}}}}}}}}},)",
                         source);
    };
    std::string nodes;
    for (int i = 0; i < count; ++i) nodes += R"({"mesh": 0},)";
    folder.write("a.gltf", fmt::format(R"({{"asset": {{"version": "2.0"}}, "extensionsUsed": ["VRMC_node_constraint"],
                                           "nodes": [{}{}{}{}]}})",
                                       nodes, follower(count + 1), follower(count), last_node));
  }

  /// How many errors each rule has.
  Counts errors(std::string_view flags, int status = 1) {
    const RunResult result = folder.run(fmt::format("validate a.gltf --format json {}", flags));
    EXPECT_EQ(result.status, status) << flags << "\n" << result.err;
    issues = parse(result.out)["reports"][0]["issues"];
    Counts counts;
    for (const JsonRef message : issues["messages"]) {
      if (message["severity"].index() == 0) ++counts[message["code"].text()];
    }
    return counts;
  }

  JsonRef issues;  ///< Of the last run.
};

TEST_F(Flood, OneRuleLeavesTheOthersTheirFindings) {
  write_flood(100'001);
  EXPECT_EQ(errors("--ignore 'UNUSED*'"),
            (Counts{{"CONSTRAINT_CYCLE", 1}, {"LIMIT_EXCEEDED", 1}, {"UNRESOLVED_REFERENCE", 100'000}}));
  EXPECT_EQ(issues["truncated"].boolean(), true);
  expect_refusal("a.gltf -o out.glb", 1, "CONSTRAINT_CYCLE");
}

TEST_F(Flood, InspectCountsWhatValidateLists) {
  write_flood(100'001);
  // The room, the cycle, and the notice that one was left out.
  EXPECT_TRUE(mentions(folder.run("inspect a.gltf").out, "validate gives 100002 errors"));
}

TEST_F(Flood, WhatIsFilteredOutTakesNoRoom) {
  write_flood(100'001);
  for (const char* flags : {"--only 'CONSTRAINT_*'", "--ignore 'UN*,NODE_EMPTY'"}) {
    EXPECT_EQ(errors(flags), (Counts{{"CONSTRAINT_CYCLE", 1}})) << flags;
    EXPECT_EQ(issues["truncated"].boolean(), false) << flags;
  }
  EXPECT_EQ(errors("--only 'SEAT_*,LIMIT*'", 0), Counts());
}

TEST_F(Flood, WhatIsRegradedTakesTheRoomOfItsNewSeverity) {
  write_flood(100'001);
  EXPECT_EQ(errors("--ignore 'UNUSED*' --severity UNRESOLVED_REFERENCE=hint"), (Counts{{"CONSTRAINT_CYCLE", 1}}));
}

TEST_F(Flood, ABaselineAcceptsAllOfItAndStillShowsOneMore) {
  write_flood(100'500);
  ASSERT_EQ(folder.run("validate a.gltf --only 'UNR*' --write-baseline known.json").status, 0);
  EXPECT_EQ(errors("--only 'UNR*' --baseline known.json", 0), Counts());
  write_flood(100'500, R"({"camera": 0})");
  EXPECT_EQ(errors("--only 'UNR*' --baseline known.json"), (Counts{{"UNRESOLVED_REFERENCE", 1}}));
  EXPECT_EQ(issues["messages"][0]["pointer"].text(), "/nodes/100502/camera");
}

TEST_F(Flood, SarifKeepsTheWorstThatGitHubTakesAndSaysSo) {
  // The first file has only warnings, and enough of them to fill the run.
  std::string nodes = "{}";
  for (int i = 0; i < 25'000; ++i) nodes += R"(, {"colour": 1})";
  folder.write("0.gltf", R"({"asset": {"version": "2.0"}, "nodes": [)" + nodes + "]}");
  write_flood(9);
  const std::string command = "validate --format sarif --only 'UNEXPECTED*,UNRESOLVED*,CONSTRAINT_CYCLE' 0.gltf";
  const RunResult full = folder.run(command);
  EXPECT_EQ(parse(full.out)["runs"][0]["results"].size(), 25'000U);
  EXPECT_FALSE(mentions(full.out + full.err, "left out"));

  const RunResult over = folder.run(command + " a.gltf");
  const JsonRef run = parse(over.out)["runs"][0];
  Counts counts;
  for (const JsonRef result : run["results"])
    ++counts[run["tool"]["driver"]["rules"].at(result["ruleIndex"].index())["id"].text()];
  EXPECT_EQ(counts, (Counts{{"CONSTRAINT_CYCLE", 1}, {"UNEXPECTED_PROPERTY", 24'990}, {"UNRESOLVED_REFERENCE", 9}}));
  EXPECT_TRUE(mentions(to_json_text(run["invocations"]), "left out: 10 warnings"));
  EXPECT_TRUE(mentions(over.err, "left out: 10 warnings"));
}

}  // namespace
}  // namespace rigcheck::test
