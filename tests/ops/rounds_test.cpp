#include <algorithm>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "base/io/memory_files.hpp"
#include "findings/codes.hpp"
#include "gltf/uri.hpp"
#include "support/assets.hpp"
#include "support/diff_fixture.hpp"
#include "support/fix_promises.hpp"

namespace rigcheck::test {
namespace {

const MemoryFiles kNoFiles;

TEST(Rounds, ManyRefusedRepairsDoNotKeepAnotherFromBeingMade) {
  // Each rename would give a node a mesh that does not exist.
  const std::vector<std::string> nodes(300, R"({"Mesh": 0})");
  const std::string asset =
      make_asset(fmt::format(R"({{"nodes": [{}, {{"rotation": [0, 0, 0, 0]}}]}})", fmt::join(nodes, ",")));
  const FixResult result = fix_and_check(asset, "asset.gltf", true, {kNoFiles});
  ASSERT_EQ(result.report.changes.size(), 1U);
  EXPECT_EQ(result.report.changes[0].code, Code::ROTATION_NON_UNIT);
  EXPECT_FALSE(result.report.left.fails);
}

TEST(Rounds, AFaultThatARepairBringsUpIsMendedInTurnIfThatIsAllowed) {
  // The one normal lies two bytes off, and is zero.
  const std::string asset = make_asset(fmt::format(
      R"({{"buffers": [{{"byteLength": 14, "uri": "{}"}}], "bufferViews": [{{"buffer": 0, "byteOffset": 2, "byteLength": 12}}],
          "accessors": [{{"type": "VEC3", "componentType": 5126, "count": 1, "bufferView": 0}}],
          "meshes": [{{"primitives": [{{"attributes": {{"NORMAL": 0}}, "mode": 0}}]}}]}})",
      encode_data_uri("application/octet-stream", "ab" + std::string(12, '\0'))));
  const FixResult safely = fix_and_check(asset, "asset.gltf", false, {kNoFiles});
  EXPECT_TRUE(safely.report.changes.empty());
  EXPECT_NE(safely.report.left.findings.at(0).left_because.find("ACCESSOR_VECTOR3_NON_UNIT"), std::string::npos);
  EXPECT_FALSE(fix_and_check(asset, "asset.gltf", true, {kNoFiles}).report.left.fails);
}

TEST(Rounds, NewDataDoesNotFillAViewThatReachesPastItsBuffer) {
  // The two times have a stride, so they are copied. The second view wants the 4 bytes after the buffer.
  const std::string asset = make_asset(R"({"animations": [{"samplers": [{"input": 0, "output": 0}]}],
      "accessors": [{"type": "SCALAR", "$data": [0, 1], "$stride": 8, "$bounds": true}]})");
  const FixResult result =
      fix_and_check(make_asset(asset, R"({"/bufferViews/1": {"buffer": 0, "byteOffset": 16, "byteLength": 4}})"),
                    "asset.gltf", false, {kNoFiles});
  EXPECT_FALSE(result.report.changes.empty());
  EXPECT_EQ(std::ranges::count(result.report.left.findings, Code::BUFFER_VIEW_TOO_LONG, &Finding::code), 1);
}

TEST(Rounds, NewWeightsAreMeasuredWithTheMendedBindMatrices) {
  // The binds are in centimetres, and the last vertex has no weights. With true binds, no weight moves it at rest.
  const std::string asset = make_asset(kArm, R"({"/animations": "$remove", "/accessors/2/$data/12": 0,
      "/accessors/3/$data/13": -100, "/accessors/3/$data/28": -100, "/accessors/3/$data/29": -100,
      "/accessors/3/$data/44": -200, "/accessors/3/$data/45": -100})");
  const std::vector<Change> changes = fix_and_check(asset, "asset.gltf", true, {kNoFiles}).report.changes;
  ASSERT_EQ(std::ranges::count(changes, Code::SKIN_MESH_OFF_SKELETON, &Change::code), 1);
  const auto weights = std::ranges::find(changes, Code::ACCESSOR_WEIGHTS_NON_NORMALIZED, &Change::code);
  ASSERT_NE(weights, changes.end());
  EXPECT_TRUE(weights->mending.effect.text.starts_with("moves nothing at rest")) << weights->mending.effect.text;
}

TEST(Rounds, AFewRenamedPropertiesAreMeasuredSinglyAndManyTogether) {
  const auto mended = [](std::size_t count) {
    std::vector<std::string> nodes;
    for (std::size_t i = 1; i <= count; ++i) nodes.push_back(fmt::format(R"({{"translaton": [{}, 0, 0]}})", i));
    const std::string asset = make_asset(fmt::format(R"({{"nodes": [{}]}})", fmt::join(nodes, ",")));
    return fix_and_check(asset, "asset.gltf", true, {kNoFiles}).report.changes;
  };
  const std::vector<Change> few = mended(2);
  EXPECT_EQ(few.at(0).mending.effect.metres, 1);
  EXPECT_EQ(few.at(1).mending.effect.metres, 2);
  const Effect of_many = mended(9).at(0).mending.effect;
  EXPECT_EQ(of_many.metres, 9);
  EXPECT_TRUE(of_many.text.starts_with("together with 8 other changes, moves node 8")) << of_many.text;
}

}  // namespace
}  // namespace rigcheck::test
