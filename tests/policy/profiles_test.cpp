// These tests read profiles, and choose targets and loop patterns from configurations.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "base/errors.hpp"
#include "base/io/memory_files.hpp"
#include "policy/rule_book.hpp"
#include "policy/targets/load_profile.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class Profiles : public testing::Test {
 protected:
  SharedProfile read(std::string text) {
    files.add("p.toml", std::move(text));
    return load_profile(files, "p.toml");
  }

  std::string refusal(std::string text) {
    try {
      return "accepted " + read(std::move(text))->title;
    } catch (const UsageError& error) {
      return error.what();
    }
  }

  MemoryFiles files;
};

TEST_F(Profiles, EachBuiltInFigureHasASourceAndIsInTheDocs) {
  const std::vector<std::string> names{"babylon", "bevy", "godot", "playcanvas", "three", "unity"};
  ASSERT_EQ(built_in_profile_names(), names);
  const std::string docs = read_file(source_dir() / "docs/engines.md");
  for (const std::string& name : names) {
    const SharedProfile profile = load_profile(files, name);
    for (const auto& [figure, limit] : profile->limits)
      EXPECT_TRUE(profile->sources.contains(info_of(figure).key)) << name;
    EXPECT_TRUE(profile->sources.contains("extensions")) << name;
    EXPECT_EQ(profile->sources.contains("names"), profile->naming.repeats != Repeats::kept) << name;
    EXPECT_TRUE(profile->files.empty()) << name;
    const std::string row =
        fmt::format("| `{}` | {} | {} |", name, profile->title, profile->limit_on(Figure::influences).value());
    EXPECT_NE(docs.find(row), std::string::npos) << row;
  }
}

TEST_F(Profiles, AProfileKeepsWhatItDoesNotChangeOfTheOneThatItExtends) {
  files.add("shared/web.toml", "extends = 'Bevy'\n[limits]\ntriangles = 9_000\nmorph-targets = 8");
  files.add("shared/vrm.toml", "extends = 'web.toml'\n[extensions]\nsupported = 'VRM*'\nunsupported = ['VRM']");
  const SharedProfile profile = read("extends = 'shared/vrm.toml'\n[limits]\ntriangles = 500");
  EXPECT_EQ(profile->title, "p");
  EXPECT_EQ(profile->limit_on(Figure::triangles), 500U);
  EXPECT_EQ(profile->limit_on(Figure::morph_targets), 8U);
  EXPECT_EQ(profile->limit_on(Figure::skin_joints), 256U);
  EXPECT_EQ(profile->limit_on(Figure::bytes), std::nullopt);
  EXPECT_TRUE(profile->supports("VRMC_vrm") && profile->supports("KHR_materials_unlit"));
  EXPECT_FALSE(profile->supports("VRM") || profile->supports("KHR_draco_mesh_compression"));
  EXPECT_EQ(profile->files.size(), 3U);
}

TEST_F(Profiles, SizesHaveDecimalAndBinaryUnits) {
  const auto bytes = [&](std::string_view size) {
    return read(fmt::format("limits.bytes = {}", size))->limits.at(Figure::bytes);
  };
  EXPECT_EQ(bytes("1234"), 1234U);
  EXPECT_EQ(bytes("'500 kB'"), 500'000U);
  EXPECT_EQ(bytes("'2.5mb'"), 2'500'000U);
  EXPECT_EQ(bytes("'0.25 MiB'"), 262'144U);
  EXPECT_EQ(bytes("'8 GiB'"), 8'589'934'592U);
  for (const char* size : {"'5'", "'MB'", "'1,5 MB'", "'1.500 kB'", "'5 MB, 6 MB'", "'-1 MB'", "''", "1.5", "-1",
                           "true", "'99999999999999999999 GB'", "'1.2.3 MB'"})
    EXPECT_TRUE(refusal(fmt::format("limits.bytes = {}", size)).starts_with("p.toml:1:16: expected")) << size;
}

TEST_F(Profiles, AMistakeGetsItsPlaceAndARemedy) {
  for (const auto& [text, message] : std::initializer_list<std::pair<const char*, const char*>>{
           {"[limits]\ntriangels = 1", "p.toml:2:1: unknown key \"triangels\"; did you mean triangles?"},
           {"[limits]\ntexture_size = 1", "p.toml:2:1: unknown key \"texture_size\"; did you mean texture-size?"},
           {"[limit]", "p.toml:1:2: unknown key \"limit\"; did you mean limits?"},
           {"\njoints = 60", "p.toml:2:1: put \"joints\" under the heading [limits]"},
           {"# Nothing yet.\n", "p.toml:1:1: the profile is empty"},
           {"name = 'A'\r[limits]\r\njoints = -1\r", "p.toml:3:10: expected a whole number"},
           {"limits = 3", "p.toml:1:10: expected a table, under [limits]"},
           {"[limits]\njoints = '60'", "p.toml:2:10: expected a whole number, 0 or more"},
           {"[limits]\ninfluences = 0", "p.toml:2:14: expected a whole number, 1 or more"},
           {"extends = 'tree'", "p.toml:1:11: unknown target \"tree\"; did you mean three?"},
           {"extends = './p.toml'", "p.toml:1:11: the profile \"./p.toml\" extends itself"},
           {"[extensions]\nsupported = 'A_a, B_b'", "p.toml:2:13: give each extension its own"},
           {"[names]\nrepeats = 'numberd'", "p.toml:2:11: repeats are kept, numbered, "},
           {"[names]\nremove = ['.']", "p.toml:2:10: expected characters"},
           {"name = 'Phone'\n[limits", "p.toml:2:"}}) {
    EXPECT_TRUE(refusal(text).starts_with(message)) << refusal(text);
  }
}

TEST_F(Profiles, AVeryLongKeyIsRefusedButFullStopsInTextAreNot) {
  std::string key;
  for (int i = 0; i < 200'000; ++i) key += "a.";
  EXPECT_EQ(refusal("name = \"\\\"\"\n" + key + "b = 1"), "p.toml:2:32: a key has more than 16 parts");
  EXPECT_EQ(refusal("name = '''it's''''\n[" + key + "b]"), "p.toml:2:33: a key has more than 16 parts");
  EXPECT_EQ(refusal(fmt::format("# {0}\nsources.names = '{0}'\nsources.bytes = \"\"\"\"\n{0}\"\"\"", key)),
            "accepted p");
}

TEST_F(Profiles, AChainOfProfilesHasAnEnd) {
  for (int i = 0; i < 100; ++i) files.add(fmt::format("{}.toml", i), fmt::format("extends = '{}.toml'", i + 1));
  EXPECT_TRUE(refusal("extends = '0.toml'").ends_with("more than 16 profiles extend one another"));
}

TEST_F(Profiles, LaterTargetsReplaceEarlierOnesAndLoopPatternsAddUp) {
  files.add("game/budgets/crowd.toml", "name = 'Crowd'");
  files.add("game/rigcheck.toml", R"(target = ["three", "godot"]
loop = "Idle*"
[[override]]
paths = "crowd/"
target = "budgets/crowd.toml"
loop = ["Cheer, loud"]
[[override]]
paths = "drafts/"
target = [])");
  const auto chosen = [&](const char* asset, const Settings& given = {}) {
    RuleBook book(files, {given, {}, std::nullopt});
    const Policy& policy = book.rules_for(asset).policy;
    std::string text;
    for (const SharedProfile& target : policy.targets()) text += target->title + ";";
    return fmt::format("{}|{}", text, fmt::join(policy.loop_patterns(), ";"));
  };
  EXPECT_EQ(chosen("game/a.glb"), "three.js r187;Godot 4.5;|Idle*");
  EXPECT_EQ(chosen("game/crowd/a.glb"), "Crowd;|Idle*;Cheer, loud");
  EXPECT_EQ(chosen("game/drafts/a.glb"), "|Idle*");
  Settings given;
  given.targets = {load_profile(files, "bevy")};
  given.loop_patterns = {"Run"};
  EXPECT_EQ(chosen("game/crowd/a.glb", given), "Bevy 0.19;|Idle*;Cheer, loud;Run");
}

}  // namespace
}  // namespace rigcheck::test
