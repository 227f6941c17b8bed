#include "analysis/figures.hpp"

#include <numeric>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "analysis/data/influences.hpp"
#include "findings/codes.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

std::uint64_t amount_of(const CheckedAsset& asset, Figure figure) {
  return measure_figure(*asset.analysis, figure).amount;
}

TEST(Figures, AMeshCountsEachTimeThatItIsShown) {
  // The mesh has 12 vertices, drawn as 4 triangles, as a strip of 10 and as lines. It is shown once, and then 5 times.
  const CheckedAsset asset = check_alone(make_asset(R"({
    "nodes": [{"mesh": 0}, {"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 1}}}}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}, {"attributes": {"POSITION": 0}, "mode": 5},
                               {"attributes": {"POSITION": 0}, "mode": 1}]},
               {"primitives": [{"attributes": {"POSITION": 0}}]}],
    "accessors": [{"type": "VEC3", "componentType": 5126, "count": 12},
                  {"type": "VEC3", "componentType": 5126, "count": 5}]})"));
  EXPECT_EQ(amount_of(asset, Figure::triangles), 6 * 14U);
  EXPECT_EQ(amount_of(asset, Figure::vertices), 6 * 12U);
  EXPECT_EQ(amount_of(asset, Figure::draw_calls), 2 * 3U);
}

TEST(Figures, HugeCountsDoNotWrapAround) {
  const CheckedAsset asset = check_alone(make_asset(R"({
    "nodes": [{"mesh": 0, "extensions": {"EXT_mesh_gpu_instancing": {"attributes": {"SCALE": 0}}}}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
    "accessors": [{"type": "VEC3", "componentType": 5126, "count": 4294967296}]})"));
  EXPECT_EQ(amount_of(asset, Figure::vertices), std::uint64_t{1} << 53U);
}

TEST(Figures, AJointOfTwoSkinsCountsOnce) {
  const CheckedAsset asset = check_alone(
      make_asset(R"({"nodes": [{}, {}, {}, {}, {}], "skins": [{"joints": [0, 1]}, {"joints": [1, 2, 3]}]})"));
  EXPECT_EQ(amount_of(asset, Figure::joints), 4U);
  EXPECT_EQ(amount_of(asset, Figure::skin_joints), 3U);
}

TEST(Figures, BytesCountEachFileOnce) {
  MemoryFiles files;
  files.add("data.bin", std::string(100, 'x'));
  const std::string text = R"({"asset": {"version": "2.0"}, "images": [{"uri": "absent.png"}], "buffers": [
    {"uri": "data.bin", "byteLength": 8}, {"uri": "./data.bin", "byteLength": 100},
    {"uri": "data:application/octet-stream;base64,AAAA", "byteLength": 3}]})";
  EXPECT_EQ(amount_of(check_asset(SharedBytes(text), "a.gltf", {}, {files}), Figure::bytes), text.size() + 100);
}

/// Makes a mesh of two primitives that share 2000 vertices. In units of 1/65535, vertex `i` has a weight of `i` in its
/// second set, and the rest in its first.
std::string graded_skin(std::string_view edits = "{}") {
  constexpr int kVertices = 2000;
  std::vector<int> joints_0, joints_1, weights_0, weights_1;
  for (int i = 0; i < kVertices; ++i) {
    joints_0.insert(joints_0.end(), {1, 0, 0, 0});
    joints_1.insert(joints_1.end(), {0, 0, 0, 0});
    weights_0.insert(weights_0.end(), {65535 - i, 0, 0, 0});
    weights_1.insert(weights_1.end(), {0, 0, i, 0});
  }
  const auto accessor = [](const std::vector<int>& data, bool is_normalized) {
    return fmt::format(R"({{"type": "VEC4", "componentType": 5123, "normalized": {}, "$data": [{}]}})", is_normalized,
                       fmt::join(data, ","));
  };
  return make_asset(
      fmt::format(R"({{"nodes": [{{"mesh": 0, "skin": 0}}, {{"children": [2]}}, {{}}], "skins": [{{"joints": [1, 2]}}],
        "meshes": [{{"primitives": [{0}, {0}]}}], "accessors": [{1}, {2}, {3}, {4}]}})",
                  R"({"attributes": {"JOINTS_0": 0, "WEIGHTS_0": 1, "JOINTS_1": 2, "WEIGHTS_1": 3}})",
                  accessor(joints_0, false), accessor(weights_0, true), accessor(joints_1, false),
                  accessor(weights_1, true)),
      edits);
}

TEST(Influences, SharedVerticesCountOnceAndTheWorstAreSampled) {
  const CheckedAsset asset = check_alone(graded_skin());
  EXPECT_EQ(amount_of(asset, Figure::influences), 2U);
  const MeshInfluences& mesh = asset.analysis->over_four_influences().meshes.at(0);
  EXPECT_EQ(mesh.vertices, 2000U);
  EXPECT_EQ(mesh.losing, 1999U);
  EXPECT_NEAR(mesh.worst.share, 1999.0 / 65535, 1e-7);
  EXPECT_NEAR(mesh.total_share, 1999.0 * 1000 / 65535, 1e-4);

  const auto finding = std::ranges::find(asset.findings.items(), Code::SKIN_OVER_FOUR_INFLUENCES, &Finding::code);
  ASSERT_NE(finding, asset.findings.items().end());
  EXPECT_EQ(finding->nodes, std::vector<std::size_t>{2});
  std::vector<std::uint32_t> last(limits::kSampledVertices);
  std::iota(last.begin(), last.end(), 2000 - limits::kSampledVertices);
  ASSERT_EQ(finding->vertices.size(), 1U);
  EXPECT_EQ(finding->vertices[0].indices, last);
}

TEST(Influences, AMeshWithOneSetIsNotRead) {
  const CheckedAsset asset =
      check_alone(graded_skin(R"({"/meshes/0/primitives": [{"attributes": {"JOINTS_0": 0, "WEIGHTS_0": 1}}]})"));
  EXPECT_TRUE(asset.analysis->over_four_influences().meshes.empty());
}

TEST(Influences, SetsOfDifferentLengthsAreLeftToOtherRules) {
  const CheckedAsset asset = check_alone(graded_skin(R"({"/accessors/3/$data": [1, 0, 0, 0]})"));
  EXPECT_TRUE(asset.analysis->over_four_influences().meshes.empty());
}

}  // namespace
}  // namespace rigcheck::test
