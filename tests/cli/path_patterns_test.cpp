#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

struct PathPatterns : testing::Test {
  PathPatterns() {
    for (const char* name : {"a.gltf", "é.gltf", "ab.gltf", ".hidden.gltf", "[1].gltf", "in/b.gltf", "in/deep/c.gltf"})
      folder.write(name, R"({"asset": {"version": "2.0"}})");
  }

  [[nodiscard]] std::string checked(const std::string& pattern) const {
    const JsonTree run(folder.run("validate --format json '" + pattern + "'").out);
    std::string names;
    for (const JsonRef report : run.root()["reports"]) names.append(report["uri"].text()).append(" ");
    return names;
  }

  Scratch folder;
};

TEST_F(PathPatterns, AreExpandedWhereTheShellHasNot) {
  EXPECT_EQ(checked("*.gltf"), "[1].gltf a.gltf ab.gltf é.gltf ");
  EXPECT_EQ(checked("?.gltf"), "a.gltf é.gltf ");
  EXPECT_EQ(checked("[1]*"), "[1].gltf ");
  EXPECT_EQ(checked(".*.gltf"), ".hidden.gltf ");
  EXPECT_EQ(checked("*/b.gltf"), "in/b.gltf ");
  EXPECT_EQ(checked("in/**/*.gltf"), "in/b.gltf in/deep/c.gltf ");
  EXPECT_EQ(folder.run("inspect 'ab*'").status, 0);
}

TEST_F(PathPatterns, AFileOfThatVeryNameComesFirst) {
  folder.write("a*.gltf", R"({"asset": {"version": "2.0"}})");
  EXPECT_EQ(checked("a*.gltf"), "a*.gltf ");
}

TEST_F(PathPatterns, OneThatFitsNothingIsAnError) {
  const RunResult result = folder.run("validate a.gltf '*.vrm'");
  EXPECT_EQ(result.status, 2);
  EXPECT_EQ(result.err, "error: cannot read *.vrm: no such file or directory\n");
}

}  // namespace
}  // namespace rigcheck::test
