#include <algorithm>
#include <tuple>

#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "ops/check.hpp"
#include "policy/targets/load_profile.hpp"
#include "rules/table.hpp"
#include "support/assets.hpp"
#include "support/rule_cases.hpp"

namespace rigcheck::test {
namespace {

/// Reads a member that holds one text or a list of them.
std::vector<std::string> texts_of(JsonRef member) {
  std::vector<std::string> texts;
  if (member.string()) texts.emplace_back(member.text());
  for (const JsonRef item : member) texts.emplace_back(item.text());
  return texts;
}

std::vector<SharedProfile> targets_of(const Case& item) {
  MemoryFiles files;
  std::vector<std::string> names = texts_of(item.json["target"]);
  if (item.json["profile"]) files.add(names.emplace_back("studio.toml"), std::string(item.json["profile"].text()));
  std::vector<SharedProfile> targets;
  for (const std::string& name : names) targets.push_back(load_profile(files, name));
  return targets;
}

CheckedAsset check(const Case& item, JsonRef edits, std::span<const RuleSet> sets = all_rule_sets()) {
  MemoryFiles files;
  for (const auto& [name, bytes] : distinct_members(directive(item, edits, "$files"))) {
    files.add(name, from_hex(bytes.text()));
  }
  const std::string_view usual_name = directive(item, edits, "$glb") ? "asset.glb" : "asset.gltf";
  CheckOptions options;
  options.rule_sets = sets;
  options.rules.plays_clips = true;
  const std::string required(item.json["requires"].text());
  options.rules.required_extensions = {&required, required.empty() ? 0U : 1U};
  const std::vector<std::string> loop_patterns = texts_of(item.json["loop"]);
  options.rules.loop_patterns = loop_patterns;
  const std::vector<SharedProfile> targets = targets_of(item);
  options.rules.targets = targets;
  return check_asset(SharedBytes(content_of(item, edits)),
                     directive(item, edits, "$name").string().value_or(usual_name), options, {files});
}

bool lists(JsonRef list, std::string_view word) {
  for (const JsonRef item : list) {
    if (item.text() == word) return true;
  }
  return false;
}

class RuleCase : public testing::TestWithParam<Case> {};

TEST_P(RuleCase, Trips) {
  const JsonRef json = GetParam().json;
  const CheckedAsset asset = check(GetParam(), json["trip"]);
  std::vector<Finding> found;
  for (const Finding& finding : asset.findings.items()) {
    const std::string_view code = rule_of(finding.code).code;
    if (code == json["code"].text()) {
      found.push_back(finding);
    } else if (finding.severity <= Severity::warning) {
      EXPECT_TRUE(lists(json["also"], code)) << "also " << code << ": " << full_message(finding);
    }
  }
  ASSERT_EQ(found.size(), json["times"].index().value_or(1));
  if (json["at"].string()) EXPECT_EQ(found[0].pointer, json["at"].text());
  if (json["at"].index()) EXPECT_EQ(found[0].offset, json["at"].index());
  if (json["count"]) EXPECT_EQ(found[0].count, json["count"].index());
  const std::string words = full_message(found[0]) + "\n" + found[0].help;
  for (const JsonRef word : json["mentions"]) EXPECT_NE(words.find(word.text()), std::string::npos) << words;
  if (const auto blocks = json["blocksBake"].boolean()) EXPECT_EQ(!asset.analysis->gaps().empty(), *blocks);
}

TEST_P(RuleCase, NearMissPasses) {
  const JsonRef json = GetParam().json;
  const CheckedAsset asset = check(GetParam(), json["nearMiss"]);
  for (const Finding& finding : asset.findings.items()) {
    const std::string_view code = rule_of(finding.code).code;
    EXPECT_NE(code, json["code"].text()) << full_message(finding);
    if (finding.severity == Severity::error) EXPECT_TRUE(lists(json["also"], code)) << full_message(finding);
  }
}

/// What some sets of rules find in a fresh analysis of an asset, sorted.
auto findings_of(std::span<const RuleSet> sets, const Case& item) {
  const CheckedAsset asset = check(item, item.json["trip"], sets);
  std::vector<std::tuple<Code, std::string, std::string, std::size_t>> found;
  for (const Finding& each : asset.findings.items())
    found.emplace_back(each.code, each.pointer, full_message(each) + each.help, each.count);
  std::ranges::sort(found);
  return found;
}

TEST_P(RuleCase, GivesTheSameInAnyOrderOfRulesAndWithEachAlone) {
  const auto in_order = findings_of(all_rule_sets(), GetParam());
  EXPECT_EQ(findings_of(std::vector(all_rule_sets().rbegin(), all_rule_sets().rend()), GetParam()), in_order);

  auto alone = findings_of({}, GetParam());
  for (const RuleSet& set : all_rule_sets())
    std::ranges::copy(findings_of({&set, 1}, GetParam()), std::back_inserter(alone));
  // What reading the file and checking its schemas finds comes again with every set.
  std::ranges::sort(alone);
  alone.erase(std::unique(alone.begin(), alone.end()), alone.end());
  EXPECT_EQ(alone, in_order);
}

INSTANTIATE_TEST_SUITE_P(Rules, RuleCase, testing::ValuesIn(all_cases()),
                         [](const auto& instance) { return instance.param.name; });

}  // namespace
}  // namespace rigcheck::test
