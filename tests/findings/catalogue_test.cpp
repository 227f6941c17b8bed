#include <set>

#include <gtest/gtest.h>

#include "findings/rule.hpp"
#include "support/files.hpp"
#include "support/rule_cases.hpp"

namespace rigcheck::test {
namespace {

TEST(Catalogue, EveryRuleHasACaseAndAnExplanation) {
  std::set<std::string_view> covered;
  for (const Case& item : all_cases()) covered.insert(item.json["code"].text());
  for (const Rule& rule : all_rules()) {
    EXPECT_TRUE(covered.contains(rule.code)) << rule.code;
    EXPECT_TRUE(rule.meaning.ends_with('.') && rule.why.ends_with('.') && !rule.fix.empty()) << rule.code;
  }
}

TEST(Catalogue, TheReferenceInTheDocsIsCurrent) {
  EXPECT_TRUE(Scratch().run("explain --markdown").out == read_file(source_dir() / "docs/rules.md"))
      << "run: build/gltf-rigcheck explain --markdown > docs/rules.md";
}

}  // namespace
}  // namespace rigcheck::test
