#include <fmt/format.h>
#include <gtest/gtest.h>

#include "layout/layout_check.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

TEST(Layout, TheSourceTreeKeepsToIt) {
  ASSERT_TRUE(std::filesystem::exists(source_dir() / "src/ops/validate.cpp"));
  for (const std::string& breach : layout_breaches(source_dir())) ADD_FAILURE() << breach;
}

/// The breaches of a tree that has only this file.
std::string breaches_of(const char* name, std::string_view content) {
  const Scratch tree;
  tree.write(name, content);
  return fmt::format("{}", fmt::join(layout_breaches(tree.path()), "\n"));
}

TEST(Layout, EachBreachIsFoundAndItsNearMissIsNot) {
  struct Sample {
    const char* line;
    const char* refused_in;
    const char* allowed_in;
    const char* words;
  };
  for (const auto& [line, refused_in, allowed_in, words] : std::initializer_list<Sample>{
           {R"(#include "rules/table.hpp")", "src/analysis/data/a.cpp", "src/ops/a.cpp", "those before it"},
           {R"(#include "platform/files.hpp")", "src/report/a.hpp", "cli/a.cpp", "those before it"},
           {R"(#include "cli/flags.hpp")", "src/platform/a.hpp", "cli/commands/a.cpp", "those before it"},
           {R"(#include "platform/posix/mapping.hpp")", "cli/a.cpp", "src/platform/posix/a.cpp", "which system"},
           {R"(#include "base/../ops/bake.hpp")", "src/json/a.cpp", "tests/json/a.cpp", "starts at src/"},
           {"#include <unistd.h>", "cli/a.cpp", "src/platform/posix/a.cpp", "system header"},
           {"# include <sys/mman.h>", "src/gltf/a.cpp", "src/platform/posix/a.cpp", "system header"},
           {"#include <fstream>", "src/policy/a.cpp", "src/platform/posix/a.cpp", "system header"},
           {"#include <filesystem>", "src/base/a.hpp", "src/platform/posix/a.cpp", "system header"},
           {"#include <CLI/CLI.hpp>", "src/ops/a.cpp", "cli/a.cpp", "system header"},
           {"namespace fs = std::filesystem;", "src/policy/a.cpp", "src/platform/posix/a.cpp", "call on the system"},
           {R"(home = std::getenv("HOME");)", "cli/a.cpp", "src/platform/posix/a.cpp", "call on the system"},
           {R"(throw Error("give --root");)", "src/gltf/a.cpp", "cli/a.cpp", "name a flag"},
           {R"(remedy = "give --rest";)", "api/a.cpp", "cli/a.cpp", "name a flag"},
           {R"(text += "; -v lists all";)", "src/report/a.cpp", "cli/a.cpp", "name a flag"},
           {"", "src/helpers/a.cpp", "src/base/helpers/a.cpp", "no place in the order"},
           {"", "tests/helpers/a.cpp", "tests/base/a.cpp", "mirror"}}) {
    EXPECT_NE(breaches_of(refused_in, line).find(words), std::string::npos) << line << " in " << refused_in;
    EXPECT_EQ(breaches_of(allowed_in, line), "");
  }
}

TEST(Layout, AFolderHoldsTwentySources) {
  const Scratch tree;
  for (int i = 0; i < 20; ++i) tree.write(fmt::format("src/solve/{}.{}", i / 2, i % 2 == 0 ? "cpp" : "hpp"), "");
  EXPECT_TRUE(layout_breaches(tree.path()).empty());
  tree.write("src/solve/more.cpp", "");
  EXPECT_EQ(layout_breaches(tree.path()), std::vector<std::string>{"src/solve: 21 sources are more than one job"});
}

}  // namespace
}  // namespace rigcheck::test
