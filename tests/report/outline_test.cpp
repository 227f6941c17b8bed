#include <fmt/format.h>
#include <gtest/gtest.h>

#include "report/page/mesh_outline.hpp"
#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

/// One triangle, three quarters on joint 0 and a quarter on joint 1, which lies 4 along X.
MeshOutline outline_with(std::string_view first_joint) {
  const CheckedAsset asset = check_alone(make_asset(R"({
    "nodes": [{}, {"translation": [4, 0, 0]}, {"mesh": 0, "skin": 0}], "skins": [{"joints": [0, 1]}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}}]}],
    "accessors": [{"type": "VEC3", "$data": [0, 0, 0, 1, 0, 0, 0, 1, 0]},
                  {"type": "VEC4", "componentType": 5121, "$data": [0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0]},
                  {"type": "VEC4", "$data": [0.75, 0.25, 0, 0, 0.75, 0.25, 0, 0, 0.75, 0.25, 0, 0]}]})",
                                                    fmt::format(R"({{"/nodes/0": {}}})", first_joint)));
  return mesh_outline(asset.rig(), 100);
}

TEST(Outline, AVertexIsPinnedToItsStrongestJointWhereTheBlendPutsIt) {
  const MeshOutline outline = outline_with("{}");
  ASSERT_EQ(outline.points.size(), 3U);
  EXPECT_EQ(outline.points[0].node, 0U);
  EXPECT_EQ(outline.points[0].local, Eigen::Vector3d(1, 0, 0));
}

TEST(Outline, AJointThatIsScaledFlatKeepsItsVertices) {
  EXPECT_EQ(outline_with(R"({"scale": [1, 1, 0]})").triangles.size(), 1U);
}

}  // namespace
}  // namespace rigcheck::test
