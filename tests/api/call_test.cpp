// tests/packaging tries the package's functions against the command line. These tests are of what they refuse.
#include "api/call.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

JsonTree reply_to(const std::string& request, const std::vector<SharedBytes>& contents) {
  StringSink json;
  StringSink rest;
  api::call(request, contents, nullptr, {json, rest, rest});
  return JsonTree(json.text);
}

/// Gives the code and the message of the refusal, or only a colon if there is none.
std::string refusal_of(std::string_view operation, std::string_view options) {
  static const SharedBytes kMannequin(read_file(source_dir() / "testdata/mannequin.gltf"));
  const JsonTree reply = reply_to(
      fmt::format(R"({{"operation": "{}", "files": ["a"], "assets": ["a"], "options": {}}})", operation, options),
      {kMannequin});
  return fmt::format("{}: {}", reply.root()["error"]["code"].text(), reply.root()["error"]["message"].text());
}

TEST(Api, AnOptionThatMakesNoSenseIsNamed) {
  EXPECT_EQ(refusal_of("bake", R"({"rest": true, "look": {"at": [0, 1, 2], "weight": 1}})"), ": ");
  for (const auto& [options, words] :
       {std::pair{R"({"plantfeet": true})", "did you mean"},
        {R"({"strip": "yes"})", "the option strip takes true or false"},
        {R"({"time": null})", "the option time takes a number that is 0 or more"},
        {R"({"look": {"at": [0, 1, 2], "weight": 2}})", "the option look.weight takes a weight from 0 to 1"},
        {R"({"look": {}})", "the option look.at takes"},
        {R"({"look": {"at": [0, 1]}})", "a list of three numbers"},
        {R"({"tolerance": {"metres": 0}})", "the option tolerance.metres takes a number above 0"},
        {R"({"animations": "Wave"})", "the option animations takes a list"},
        {R"({"container": "vrm"})", R"("glb" or "gltf")"},
        {R"({"rest": true, "time": 1})", "the option rest cannot go with time"},
        {R"({"sitArms": true})", "the option sitArms needs sit"}}) {
    const std::string refusal = refusal_of("bake", options);
    EXPECT_TRUE(refusal.starts_with("REQUEST_INVALID: ") && refusal.find(words) != std::string::npos) << refusal;
  }
  EXPECT_TRUE(refusal_of("validate", R"({"only": ["CONSTRAINT_CYCEL"]})").starts_with("RULE_UNKNOWN: "));
  EXPECT_TRUE(refusal_of("diff", "{}").starts_with("REQUEST_INVALID: "));
}

TEST(Api, ARemedyNamesAnOptionAndNoFlag) {
  const std::string refusal = refusal_of("bake", R"({"apply": true})");
  EXPECT_TRUE(refusal.starts_with("APPLY_WITHOUT_FRAME: ") && refusal.ends_with("; give the option rest or time"));
}

TEST(Api, OnlyTheUnsafeRepairsThatAreListedAreMade) {
  const SharedBytes faulty(read_file(source_dir() / "testdata/mannequin-faulty.gltf"));
  const auto unsafe_changes = [&](std::string_view unsafe) {
    const JsonTree reply = reply_to(
        fmt::format(R"({{"operation": "fix", "files": ["a"], "assets": ["a"], "options": {{"unsafe": {}}}}})", unsafe),
        {faulty});
    std::string codes;
    for (const JsonRef change : reply.root()["report"]["changes"]) {
      if (change["fix"].text() == "unsafe") codes += fmt::format("{} ", change["code"].text());
    }
    return codes;
  };
  constexpr std::string_view kSeat =
      R"([{{"code": "SEAT_ANGLE_IMPLAUSIBLE", "pointer": "/nodes/{}/extensions/OMI_seat/angle"}}])";
  EXPECT_EQ(unsafe_changes(fmt::format(kSeat, 32)), "SEAT_ANGLE_IMPLAUSIBLE ");
  EXPECT_EQ(unsafe_changes(fmt::format(kSeat, 31)), "");
  EXPECT_TRUE(has(unsafe_changes("true"), "UNEXPECTED_PROPERTY"));
  EXPECT_TRUE(has(refusal_of("fix", R"({"unsafe": ["SEAT_*"]})"), "each item has a code and a pointer"));
}

TEST(Api, ASchemaIsCalledByItsOwnName) {
  EXPECT_TRUE(has(refusal_of("validate", R"({"schemas": {"STUDIO_fur": "absent.json"}})"), " absent.json"));
  const JsonTree reply = reply_to(R"({"operation": "validate", "files": ["a", "fur.json"], "assets": ["a"],
                                      "options": {"schemas": {"STUDIO_fur": "fur.json"}}})",
                                  {SharedBytes("{}"), SharedBytes("{oops")});
  EXPECT_TRUE(reply.root()["error"]["message"].text().starts_with(R"(in the schema "fur.json", )"));
}

TEST(Api, AFileAboveTheAssetIsNotTheOneBesideIt) {
  const JsonTree reply =
      reply_to(R"({"operation": "validate", "files": ["a.gltf", "b.bin", "../b.bin"], "assets": ["a.gltf"]})",
               {SharedBytes(R"({"asset": {"version": "2.0"},
                       "buffers": [{"uri": "b.bin", "byteLength": 4}, {"uri": "../b.bin", "byteLength": 8}]})"),
                SharedBytes("1234"), SharedBytes("12345678")});
  EXPECT_EQ(reply.root().at_pointer("/info/resources/0/byteLength").index(), 4U);
  EXPECT_EQ(reply.root().at_pointer("/info/resources/1/byteLength").index(), 8U);
}

}  // namespace
}  // namespace rigcheck::test
