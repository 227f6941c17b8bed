// Runs `fix` on the cases in repair_cases/, and on every rule's own case. docs/testing.md describes their format.
#include <algorithm>
#include <cstring>
#include <set>

#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "gltf/edit/data_users.hpp"
#include "ops/repairs/table.hpp"
#include "ops/validate.hpp"
#include "schema/values.hpp"
#include "support/assets.hpp"
#include "support/fix_promises.hpp"
#include "support/rule_cases.hpp"

namespace rigcheck::test {
namespace {

/// Holds a case's faulty asset, and what `validate` says of it.
struct Faulty {
  explicit Faulty(const Case& item) : content(content_of(item, item.json["trip"])), code(item.json["code"].text()) {
    for (const auto& [file, bytes] : distinct_members(directive(item, item.json["trip"], "$files")))
      files.add(file, from_hex(bytes.text()));
    if (const auto given = directive(item, item.json["trip"], "$name").string()) name = *given;
    checked = validate(SharedBytes(content), name, {}, {files});
  }

  [[nodiscard]] const Finding* finding_in(const AssetReport& report) const {
    const auto found =
        std::ranges::find(report.findings, code, [](const Finding& each) { return rule_of(each.code).code; });
    return found == report.findings.end() ? nullptr : &*found;
  }
  [[nodiscard]] FixResult mended(bool allows_unsafe) const {
    return fix_and_check(content, name, allows_unsafe, {files});
  }

  std::string content;
  std::string_view code;
  MemoryFiles files;
  Path name = "asset.gltf";
  Validation checked;
};

/// Gives the numbers as they are stored, so a weight in bytes is 0 to 255.
std::vector<float> numbers_at(const Document& document, std::string_view reference) {
  auto data = document.accessor(document.root().at_pointer(reference)).data;
  if (!data) return {};
  data->format.normalized = false;
  return read_floats(*data);
}

void expect_data(const Document& before, const Document& after, JsonRef expected) {
  for (const auto& [reference, numbers] : distinct_members(expected)) {
    const std::vector<float> found = numbers_at(after, reference);
    ASSERT_EQ(found.size(), numbers.size()) << reference;
    for (std::size_t i = 0; i < found.size(); ++i)
      EXPECT_NEAR(found[i], numbers[i].number().value(), 2e-6) << reference << " " << i;
  }
  for (const auto& references : DataUsers(before).of_accessor) {
    for (const AccessorReference& reference : references) {
      const std::vector<float> was = numbers_at(before, reference.pointer);
      if (expected[reference.pointer] || was.empty()) continue;
      const std::vector<float> is = numbers_at(after, reference.pointer);
      EXPECT_TRUE(is.size() == was.size() && std::memcmp(is.data(), was.data(), sizeof(float) * was.size()) == 0)
          << reference.pointer << " changed";
    }
  }
}

void expect_effect(const FixReport& report, JsonRef json) {
  const auto change = std::ranges::find(report.changes, Safety::unsafe, &Change::safety);
  ASSERT_EQ(change != report.changes.end(), json["fix"].text() == "unsafe");
  if (change == report.changes.end()) return;
  const Effect& effect = change->mending.effect;
  EXPECT_NE(effect.text, "");
  for (const auto& [unit, amount] :
       {std::pair{"metres", effect.metres}, {"degrees", effect.degrees}, {"seconds", effect.seconds}}) {
    if (const auto expected = json[unit].number())
      EXPECT_NEAR(amount.value_or(-1), *expected, 1e-3 * (1 + *expected)) << unit;
  }
}

class RepairCase : public testing::TestWithParam<Case> {};

TEST_P(RepairCase, GivesWhatWasWorkedOutByHand) {
  const JsonRef json = GetParam().json;
  const Faulty asset(GetParam());
  const Finding* finding = asset.finding_in(asset.checked.report);
  ASSERT_NE(finding, nullptr);
  EXPECT_EQ(finding->fix ? safety_name(*finding->fix) : "", json["fix"].text());
  if (finding->fix == Safety::unsafe) EXPECT_NE(asset.finding_in(asset.mended(false).report.left), nullptr);

  const FixResult result = asset.mended(json["fix"].text() != "safe");
  const Finding* left = asset.finding_in(result.report.left);
  ASSERT_EQ(left != nullptr, !json["fix"] || json["left"]);
  if (left == nullptr) {
    EXPECT_FALSE(result.report.left.fails) << full_message(result.report.left.findings.front());
  } else {
    EXPECT_EQ(left->left_because.empty(), !json["left"]);
    EXPECT_NE(left->left_because.find(json["left"].text()), std::string::npos) << left->left_because;
    EXPECT_EQ(left->fix, std::nullopt);
  }
  const Document& after = result.asset.document();
  for (const auto& [pointer, value] : distinct_members(json["json"])) {
    const JsonRef found = after.root().at_pointer(pointer);
    EXPECT_TRUE(value.text() == "$absent" ? !found : found && same_value(*found.get(), *value.get()))
        << pointer << " is " << (found ? to_json_text(found) : "absent");
  }
  expect_data(asset.checked.asset.document(), after, json["data"]);
  expect_effect(result.report, json);
}

INSTANTIATE_TEST_SUITE_P(Fix, RepairCase, testing::ValuesIn(repair_cases()),
                         [](const auto& instance) { return instance.param.name; });

class MendedRuleCase : public testing::TestWithParam<Case> {};

TEST_P(MendedRuleCase, LosesEachFindingThatWasMarkedAndGainsNoError) {
  const Faulty asset(GetParam());
  for (const bool allows_unsafe : {false, true}) {
    const FixResult result = asset.mended(allows_unsafe);
    for (const Finding& marked : asset.checked.report.findings) {
      if (!marked.fix || (marked.fix == Safety::unsafe && !allows_unsafe)) continue;
      for (const Finding& left : result.report.left.findings) {
        const bool is_same = left.code == marked.code && left.pointer == marked.pointer;
        EXPECT_FALSE(is_same && left.left_because.find("would bring up") == std::string::npos)
            << full_message(left) << ": " << left.left_because;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Fix, MendedRuleCase, testing::ValuesIn(all_cases()),
                         [](const auto& instance) { return instance.param.name; });

TEST(Repairs, AreDeclaredJustWhereACaseShowsThem) {
  std::set<std::pair<Code, Safety>> shown;
  for (const auto* cases : {&repair_cases(), &all_cases()}) {
    for (const Case& item : *cases) {
      const Faulty asset(item);
      for (const Finding& finding : asset.checked.report.findings) {
        if (finding.fix) shown.emplace(finding.code, *finding.fix);
      }
    }
  }
  // This takes a target, and is tried through the command line.
  shown.emplace(Code::TARGET_LIMIT_EXCEEDED, Safety::unsafe);
  for (const Rule& rule : all_rules()) {
    const Code code = find_code(rule.code).value();
    EXPECT_EQ(shown.contains({code, Safety::safe}), !rule.safe_repair.empty()) << rule.code;
    EXPECT_EQ(shown.contains({code, Safety::unsafe}), !rule.unsafe_repair.empty()) << rule.code;
    EXPECT_EQ(has_planner(code), !rule.safe_repair.empty() || !rule.unsafe_repair.empty()) << rule.code;
  }
}

}  // namespace
}  // namespace rigcheck::test
