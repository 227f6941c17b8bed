#include <fmt/format.h>
#include <gtest/gtest.h>

#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

constexpr std::string_view kSheet = R"({
  "nodes": [{"mesh": 0}, {"mesh": 1}, {"mesh": 0, "skin": 0}], "skins": [{"joints": [0, 1]}],
  "meshes": [{"name": "Sheet", "primitives": [{"attributes": {"POSITION": 0}}]}],
  "accessors": [{"type": "VEC3", "$stride": 16, "$data": [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 2, 0]},
                {"type": "SCALAR", "componentType": 5121, "$data": [4, 3, 2, 0, 1, 5]},
                {"type": "VEC4", "componentType": 5121, "$data": [0, 0, 0, 0]}]})";

CheckedAsset load_sheet(std::string_view edits = "") {
  return check_alone(make_asset(kSheet, fmt::format("{{{}}}", edits)));
}

std::vector<Triangle> triangles_with(std::string_view member, int value) {
  const CheckedAsset asset = load_sheet(fmt::format(R"("/meshes/0/primitives/0/{}": {})", member, value));
  return triangles_of(asset.rig().meshes().at(0).primitives.at(0));
}

TEST(Meshes, AreViewsOfTheBufferAndKnowTheirNodes) {
  const CheckedAsset asset = load_sheet();
  const Mesh& mesh = asset.rig().meshes().at(0);
  EXPECT_EQ(mesh.name, "Sheet");
  EXPECT_EQ(static_cast<const void*>(mesh.primitives.at(0).positions.first),
            asset.document().buffers.at(0).bytes->data());
  ASSERT_EQ(mesh.instances.size(), 2U);
  EXPECT_EQ(mesh.instances[0].skin, std::nullopt);
  EXPECT_EQ(mesh.instances[1].node, 2U);
  EXPECT_EQ(mesh.instances[1].skin, 0U);
}

// The corners are those that the glTF specification gives for each topology, up to where each triangle starts.
TEST(Meshes, EveryTopologyGivesItsTriangles) {
  using Triangles = std::vector<Triangle>;
  EXPECT_EQ(triangles_with("mode", 4), (Triangles{{0, 1, 2}}));
  EXPECT_EQ(triangles_with("mode", 5), (Triangles{{0, 1, 2}, {1, 3, 2}, {2, 3, 4}}));
  EXPECT_EQ(triangles_with("mode", 6), (Triangles{{0, 1, 2}, {0, 2, 3}, {0, 3, 4}}));
  EXPECT_EQ(triangles_with("mode", 3), Triangles());
  EXPECT_EQ(triangles_with("indices", 1), (Triangles{{4, 3, 2}})) << "the second names a vertex past the last";
}

TEST(Meshes, AFaultyPrimitiveIsLeftOutAndShiftsNoOther) {
  const CheckedAsset asset = load_sheet(R"("/accessors/3": {"type": "VEC3", "componentType": 5126, "count": 3},
    "/meshes/0/primitives": [{"attributes": {"POSITION": 1}}, {"attributes": {"POSITION": 0}, "indices": 0}, null,
      {"attributes": {"POSITION": 0}, "mode": 7}, {"attributes": {"POSITION": 3}},
      {"attributes": {"POSITION": 0, "JOINTS_0": 2, "WEIGHTS_0": 2}, "targets": [{"POSITION": 2}, {"POSITION": 0}]}])");
  const std::vector<Primitive>& primitives = asset.rig().meshes().at(0).primitives;
  ASSERT_EQ(primitives.size(), 1U);
  EXPECT_EQ(primitives[0].index, 5U);
  EXPECT_TRUE(primitives[0].influence_sets.empty());
  EXPECT_FALSE(primitives[0].morph_offsets.at(0));
  EXPECT_TRUE(primitives[0].morph_offsets.at(1));
}

TEST(Meshes, ASkinSaysWhetherItIsSound) {
  EXPECT_TRUE(load_sheet().rig().skins.at(0).is_sound);
  EXPECT_FALSE(load_sheet(R"("/skins/0/joints/1": 9)").rig().skins.at(0).is_sound);
  EXPECT_FALSE(load_sheet(R"("/skins/0/inverseBindMatrices": 3,
    "/accessors/3": {"type": "MAT4", "$data": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]})")
                   .rig()
                   .skins.at(0)
                   .is_sound);
}

}  // namespace
}  // namespace rigcheck::test
