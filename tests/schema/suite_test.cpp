#include <gtest/gtest.h>

#include "base/errors.hpp"
#include "schema/checker.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

SchemaSet set_of(const std::string& schema) {
  return SchemaSet(
      [schema](const std::string& address) { return address == "/test.json" ? std::optional(schema) : std::nullopt; });
}

bool passes(const std::string& schema, std::string_view value) {
  Findings findings;
  const bool passed = check_value(JsonTree(value).root(), set_of(schema).get("/test.json"), findings);
  EXPECT_EQ(passed, findings.items().empty());
  return passed;
}

std::string refusal_of(const std::string& schema) {
  try {
    static_cast<void>(set_of(schema).get("/test.json"));
  } catch (const UsageError& error) {
    return error.what();
  }
  return "";
}

TEST(SchemaChecker, RefusesAnUnknownKeywordAndSuggestsOne) {
  EXPECT_NE(refusal_of(R"({"properties": {"a": {"minimun": 1}}})").find("did you mean \"minimum\""), std::string::npos);
}

TEST(SchemaChecker, PassesOverKeywordsThatOnlyDescribe) {
  const std::string text = R"({"type": "string", "$vocabulary": {}, "contentEncoding": "base64",
    "contentMediaType": "application/json", "contentSchema": false})";
  EXPECT_TRUE(passes(text, R"("neither base64 nor JSON")"));
  EXPECT_FALSE(passes(text, "1"));
}

TEST(SchemaChecker, RefusesWhatIsMalformedOrEndless) {
  for (const char* schema : {R"({"minItems": -1})", R"({"type": "float"})", R"({"pattern": "("})", R"({"$ref": "#"})",
                             R"({"$ref": "#/$defs/none"})", R"({"$ref": "other.json"})", "[1]", "{"}) {
    EXPECT_NE(refusal_of(schema), "") << schema;
  }
}

TEST(SchemaChecker, FollowsASchemaThatHoldsItself) {
  const std::string tree = R"({"type": "array", "items": {"$ref": "#"}})";
  EXPECT_TRUE(passes(tree, "[[], [[]]]"));
  EXPECT_FALSE(passes(tree, "[[], [[1]]]"));
}

TEST(SchemaChecker, ReadsDraftFourBounds) {
  const std::string positive = R"({"minimum": 0, "exclusiveMinimum": true})";
  EXPECT_TRUE(passes(positive, "0.1"));
  EXPECT_FALSE(passes(positive, "0"));
}

TEST(SchemaChecker, APatternThatRunsAwayIsNoMatch) {
  EXPECT_FALSE(passes(R"({"pattern": "^(a+)+$"})", '"' + std::string(5000, 'a') + "b\""));
}

TEST(SharedJsonSchemaSuite, PassesForEveryKeywordThatIsAccepted) {
  std::size_t checked = 0;
  for (const auto& file : std::filesystem::recursive_directory_iterator(shared_dir() / "corpus/json-schema-suite")) {
    if (file.path().extension() != ".json") continue;
    const JsonTree groups(read_file(file.path()));
    for (const JsonRef group : groups.root()) {
      SCOPED_TRACE(file.path().filename().string() + ": " + std::string(group["description"].text()));
      const std::string schema = to_json_text(group["schema"]);
      if (const std::string refusal = refusal_of(schema); !refusal.empty()) {
        EXPECT_TRUE(refusal.find("\"unevaluatedProperties\"") != std::string::npos ||
                    refusal.find("json-schema.org") != std::string::npos)
            << refusal;
        continue;
      }
      for (const JsonRef test : group["tests"]) {
        EXPECT_EQ(passes(schema, to_json_text(test["data"])), test["valid"].boolean()) << test["description"].text();
        ++checked;
      }
    }
  }
  EXPECT_GT(checked, 500U);
  std::cout << checked << " tests of the suite were run\n";
}

}  // namespace
}  // namespace rigcheck::test
