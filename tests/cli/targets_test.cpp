#include <fmt/format.h>
#include <gtest/gtest.h>

#include "json/parser.hpp"
#include "support/assets.hpp"
#include "support/files.hpp"

namespace rigcheck::test {
namespace {

class Targets : public testing::Test, public Scratch {
 protected:
  Targets() {
    write("a.gltf", make_asset(R"({"extensionsUsed": ["KHR_mesh_quantization"], "materials": [{}, {}, {}],
                                   "extensionsRequired": ["KHR_mesh_quantization"]})"));
    write("budgets/low.toml", "limits.materials = 1");
    write("budgets/mid.toml", "extends = 'low.toml'\nlimits.materials = 2");
  }

  void expect_result(std::string_view arguments, int status, std::string_view words) const {
    const RunResult result = run(fmt::format("validate {}", arguments));
    EXPECT_EQ(result.status, status) << arguments;
    const std::string& text = status == 2 ? result.err : result.out;
    EXPECT_NE(text.find(words), std::string::npos) << text;
  }
};

TEST_F(Targets, SeveralTargetsShareAFinding) {
  expect_result("a.gltf --target three", 0, "passed");
  expect_result("a.gltf --target Godot,three --target bevy,godot", 1, "which Godot 4.5 and Bevy 0.19 do not support");
  expect_result("a.gltf --target budgets/mid.toml,budgets/low.toml", 1,
                "has 3 materials, over the limit of 1 for low, and of 2 for mid");
}

TEST_F(Targets, AFlagWinsOverTheConfiguration) {
  write("budgets/rigcheck.toml", "target = 'mid.toml'");
  expect_result("a.gltf --config budgets/rigcheck.toml", 1, "limit of 2 for mid");
  expect_result("a.gltf --config budgets/rigcheck.toml --target three", 0, "passed");
}

TEST_F(Targets, MistakesAreMisuse) {
  expect_result("a.gltf --target godto", 2, "unknown target \"godto\"; did you mean godot?");
  expect_result("a.gltf --target Three.js", 2, "did you mean three?");
  expect_result("a.gltf --target unreal", 2, "expected babylon, bevy, godot, playcanvas, three, unity, or a");
  expect_result("a.gltf --target absent.toml", 2, "cannot read absent.toml");
  expect_result("a.gltf --target budgets/", 2, "cannot read budgets/");
  expect_result("a.gltf --target a.gltf", 2, "a.gltf:1:1: ");
  expect_result("a.gltf --target ,", 2, "--target needs a value");
  expect_result("a.gltf --loop ''", 2, "--loop needs a value");
  write("rigcheck.toml", "\ntarget = ['three', 'bevvy']");
  expect_result("a.gltf", 2, "rigcheck.toml:2:20: unknown target \"bevvy\"; did you mean bevy?");
}

TEST_F(Targets, AReportReplacesNoProfile) {
  EXPECT_EQ(run("validate a.gltf --target budgets/mid.toml -o budgets/low.toml").status, 2);
  EXPECT_EQ(run("validate a.gltf --target budgets/mid.toml --write-baseline budgets/low.toml").status, 2);
  write("rigcheck.toml", "[[override]]\npaths = 'crowd/'\ntarget = 'budgets/low.toml'");
  EXPECT_EQ(run("validate a.gltf -o budgets/low.toml").status, 2);
  EXPECT_EQ(read("budgets/low.toml"), "limits.materials = 1");
}

TEST_F(Targets, ABaselineAcceptsOneBudgetAndNotAnother) {
  write("t.toml", "limits.triangles = 0");
  write("v.toml", "limits.vertices = 0");
  ASSERT_EQ(shell("cp $TESTDATA/chair.gltf .").status, 0);
  ASSERT_EQ(run("validate chair.gltf --target t.toml --write-baseline known.json").status, 0);
  EXPECT_EQ(run("validate chair.gltf --target t.toml --baseline known.json").status, 0);
  EXPECT_EQ(run("validate chair.gltf --target v.toml --baseline known.json").status, 1);
}

TEST_F(Targets, ABakeAnswersTheWarningsAboutConstraintsAndMarkers) {
  const std::string check = " --target three --only TARGET_IGNORES_EXTENSION";
  const std::string before = run("validate $TESTDATA/mannequin.gltf" + check).out;
  ASSERT_EQ(run("bake $TESTDATA/mannequin.gltf --markers -o baked.glb").status, 0);
  const std::string after = run("validate baked.glb" + check).out;
  for (const char* extension : {"VRMC_node_constraint", "KHR_virtual_transform"}) {
    EXPECT_NE(before.find(extension), std::string::npos) << before;
    EXPECT_EQ(after.find(extension), std::string::npos) << after;
  }
}

TEST_F(Targets, InspectShowsWhatBudgetsCount) {
  const JsonTree output(run("inspect a.gltf --format json").out);
  EXPECT_EQ(output.root()["figures"]["materials"].index(), 3U);
  EXPECT_EQ(output.root()["figures"]["drawCalls"].index(), 0U);
  EXPECT_EQ(output.root()["figures"]["bytes"].index(), read("a.gltf").size());
  EXPECT_NE(run("inspect a.gltf").out.find("materials  3"), std::string::npos);
}

TEST_F(Targets, TheShellOffersTheEngines) {
  write("try.bash", R"sh(eval "$("$RIGCHECK" generate bash)"
compopt() { :; }
COMP_WORDS=(gltf-rigcheck validate --target b) COMP_CWORD=3
_gltf_rigcheck
echo "${COMPREPLY[@]}")sh");
  EXPECT_EQ(shell("RIGCHECK=$RIGCHECK bash try.bash").out, "babylon bevy\n");
}

}  // namespace
}  // namespace rigcheck::test
