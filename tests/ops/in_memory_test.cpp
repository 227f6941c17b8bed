// The operations with nothing of the system: no file, no second thread and no child process.

#include <algorithm>
#include <cmath>

#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "findings/codes.hpp"
#include "gltf/uri.hpp"
#include "ops/bake.hpp"
#include "ops/inspect.hpp"
#include "ops/validate.hpp"
#include "report/findings/writers.hpp"
#include "report/frames/frame_report.hpp"
#include "report/overview/overview_formats.hpp"
#include "support/bake_fixture.hpp"

namespace rigcheck::test {
namespace {

/// The follower's rig, with its keys in a file of their own. No folder of this name exists on any disk.
class InMemory : public testing::Test {
 protected:
  InMemory() {
    const JsonTree embedded(make_asset(kFollowerRig));
    files.add("nowhere/keys.bin", decode_data_uri(embedded.root()["buffers"][0]["uri"].text()).value().content);
    rig = SharedBytes(edited(embedded.root(), JsonTree(R"({"/buffers/0/uri": "keys.bin"})").root()));
  }

  /// The code of the error with which a bake is refused. Its cause must name no flag.
  [[nodiscard]] Error refusal(const SharedBytes& asset, const BakeOptions& options) const {
    try {
      static_cast<void>(bake(asset, kName, options, host));
    } catch (const Error& error) {
      EXPECT_EQ(std::string_view(error.what()).find("--"), std::string_view::npos) << error.what();
      return error;
    }
    return {ErrorCode::request_invalid, "the bake was not refused"};
  }

  static bool has(const AssetReport& report, Code code) {
    return std::ranges::count(report.findings, code, &Finding::code) > 0;
  }

  static constexpr const char* kName = "nowhere/rig.gltf";
  MemoryFiles files;
  Host host{files};
  SharedBytes rig;
};

TEST_F(InMemory, ValidateReadsResourcesThroughTheHost) {
  EXPECT_FALSE(validate(rig, kName, {}, host).report.fails);

  const Validation moved = validate(rig, "elsewhere/rig.gltf", {}, host);
  EXPECT_TRUE(moved.report.fails);
  EXPECT_TRUE(has(moved.report, Code::IO_ERROR));
  EXPECT_NE(text_writer({files})->add(moved.report).find(R"(cannot read "keys.bin": no such file)"), std::string::npos);
}

TEST_F(InMemory, ValidateFollowsAConfigurationAndItsBaseline) {
  files.add("rigcheck.toml", "root = 'nowhere/inner'\nbaseline = 'known.json'");
  files.add("nowhere/inner/empty", "");
  files.add("known.json", R"({"format": 1, "files": {}})");
  const Validation confined = validate(rig, kName, {RuleBook(files, {}).rules_for(kName)}, host);
  ASSERT_TRUE(confined.report.fails);
  EXPECT_EQ(confined.report.findings[0].help, "move the file next to the asset, or widen the root folder");

  Baseline baseline(files, "known.json");
  baseline.record(kName, confined.report.findings, Policy());
  files.add("known.json", baseline.text());
  const Validation accepted = validate(rig, kName, {RuleBook(files, {}).rules_for(kName)}, host);
  EXPECT_FALSE(accepted.report.fails);
  EXPECT_EQ(accepted.report.baselined, confined.report.findings.size());
}

TEST_F(InMemory, InspectDescribesTheRig) {
  const JsonTree overview(overview_json(inspect(rig, kName, {}, host).overview));
  EXPECT_EQ(overview.root()["constraints"][0]["kind"].text(), "rotation");
  EXPECT_EQ(overview.root()["clips"][0]["duration"].number(), 1.0);
  EXPECT_THROW(static_cast<void>(inspect(SharedBytes(std::string("[1]")), kName, {}, host)), FaultyAsset);
}

TEST_F(InMemory, BakeGivesBytesThatOutliveItAndStandAlone) {
  BakeOptions options;
  options.output = {"out/baked.glb", Container::binary};
  options.strip = true;
  const BytePieces content = bake(rig, kName, options, host).baked.value().content;
  files.add("nowhere/keys.bin", "the first content is no longer held here");

  const Inspection baked = inspect(SharedBytes(content.joined()), "baked.glb", {}, {MemoryFiles()});
  EXPECT_EQ(baked.overview.counts[0], 0U);
  EXPECT_TRUE(baked.asset.rig().constraints.empty());
  // The follower ends on half of a quarter turn about Y.
  const Channel& keys = baked.asset.rig().clips().at(0).channels.at(1);
  EXPECT_EQ(keys.node, 1U);
  EXPECT_NEAR(keys.values.end()[-3], std::sin(to_radians(22.5)), 1e-6);
}

TEST_F(InMemory, BakeReadsAPoseAndItsFramesGoToASink) {
  files.add("pose.json", R"({"nodes": {"Leader": {"rotation": [0, 0.8660254, 0, 0.5]}}})");
  BakeOptions options;
  options.plan.pose = "pose.json";
  options.plan.takes.rest = true;
  const BakeResult result = bake(rig, kName, options, host);
  EXPECT_FALSE(result.baked);
  StringSink report;
  write_frame_report(result.plan.pipeline, result.plan.takes, {}, report);
  // The leader turns by 120 degrees and the follower by 60, whose half has a sine of 0.5.
  EXPECT_NEAR(JsonTree(report.text).root().at_pointer("/clips/0/frames/0/nodes/1/local/rotation/1").number().value(),
              0.5, 1e-6);
}

TEST_F(InMemory, ErrorsHaveACodeAndTheirFacts) {
  BakeOptions applied;
  applied.apply = true;
  EXPECT_EQ(refusal(rig, applied).code, ErrorCode::apply_without_frame);

  BakeOptions timed;
  timed.plan.takes.time = 1;
  EXPECT_EQ(refusal(SharedBytes(make_asset("{}")), timed).code, ErrorCode::time_without_clip);

  BakeOptions looking;
  looking.plan.look.emplace().point = Eigen::Vector3d::Ones();
  const Error no_humanoid = refusal(rig, looking);
  EXPECT_EQ(no_humanoid.code, ErrorCode::humanoid_not_found);
  EXPECT_EQ(no_humanoid.facts["role"], "asset");
  EXPECT_EQ(no_humanoid.facts["alternative"], "look chain");

  looking.plan.look->chain = {"Follower", "Tip"};
  const Error unordered = refusal(rig, looking);
  EXPECT_EQ(unordered.code, ErrorCode::look_chain_unordered);
  EXPECT_EQ(unordered.facts["joint"], R"(node "Tip")");
  EXPECT_EQ(unordered.facts["previous"], R"(node "Follower")");

  // A fault in a file keeps its code when the place is added to it.
  files.add("pose.json", R"({"nodes": {"Leeder": {}}})");
  BakeOptions posed;
  posed.plan.pose = "pose.json";
  const Error unknown = refusal(rig, posed);
  EXPECT_EQ(unknown.code, ErrorCode::name_unknown);
  EXPECT_TRUE(std::string_view(unknown.what()).starts_with("pose.json:1:12: ")) << unknown.what();
}

}  // namespace
}  // namespace rigcheck::test
