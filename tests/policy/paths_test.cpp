#include "policy/paths.hpp"

#include <random>

#include <fnmatch.h>
#include <gtest/gtest.h>

#include "policy/wildcards.hpp"

namespace rigcheck::test {
namespace {

TEST(PathPatterns, MatchAsInGitignore) {
  for (const char* pattern :
       {"*.glb", "props", "props/", "/props/old", "props/**/a.glb", "**/old/*", "./props/o?d/[ab].glb"}) {
    EXPECT_TRUE(matches_path(pattern, "props/old/a.glb")) << pattern;
  }
  for (const char* pattern : {"*.vrm", "prop", "/old", "props/*.glb", "old/a.glb"})
    EXPECT_FALSE(matches_path(pattern, "props/old/a.glb")) << pattern;
  EXPECT_FALSE(matches_path("props", "../props/a.glb"));
}

TEST(Wildcards, MatchAsTheCLibraryDoes) {
  const std::vector<std::string> pattern_parts{"a",
                                               "b",
                                               "-",
                                               "1",
                                               "*",
                                               "*",
                                               "?",
                                               "]",
                                               "é",
                                               "[ab]",
                                               "[!a]",
                                               "[^b1]",
                                               "[a-c]",
                                               "[]a]",
                                               "[a-]",
                                               "[[:digit:]]",
                                               "[![:alpha:]-]",
                                               "[*?]"};
  const std::vector<std::string> name_parts{"a", "b", "c", "-", "1", "]", "*", "é"};
  std::mt19937 random(1);
  const auto made_of = [&](const std::vector<std::string>& parts) {
    std::string text;
    for (auto count = random() % 5; count > 0; --count) text += parts[random() % parts.size()];
    return text;
  };
  int matches = 0;
  for (int i = 0; i < 100'000; ++i) {
    const std::string pattern = made_of(pattern_parts);
    const std::string name = made_of(name_parts);
    const bool expected = ::fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
    ASSERT_EQ(matches_name(pattern, name), expected) << pattern << " on " << name;
    matches += expected ? 1 : 0;
  }
  EXPECT_GT(matches, 5000);
}

TEST(Wildcards, ABracketThatIsNeverClosedStandsForItself) {
  EXPECT_TRUE(matches_name("take[1*", "take[1].glb"));
  EXPECT_FALSE(matches_name("take[1*", "take1.glb"));
}

}  // namespace
}  // namespace rigcheck::test
