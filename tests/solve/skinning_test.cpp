// The expected places are worked out by hand. The oracle tests compare whole files with three.js.

#include "solve/skinning.hpp"

#include <fmt/format.h>

#include "support/assets.hpp"
#include "support/checks.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

/// One vertex at (1, 2, 3). Joint 0 lies at the origin, turned a quarter about Z. Joints 1 to 4 lie 10, 20, 30 and 40
/// along X. The node that shows the mesh is 100 along Y.
constexpr std::string_view kOneVertex = R"({
  "nodes": [{"rotation": [0, 0, 0.7071067811865476, 0.7071067811865476]}, {"translation": [10, 0, 0]},
            {"translation": [20, 0, 0]}, {"translation": [30, 0, 0]}, {"translation": [40, 0, 0]},
            {"mesh": 0, "skin": 0, "translation": [0, 100, 0]}],
  "skins": [{"joints": [0, 1, 2, 3, 4]}],
  "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2}, "mode": 0}]}],
  "accessors": [{"type": "VEC3", "$data": [1, 2, 3]}, {"type": "VEC4", "componentType": 5121, "$data": [0, 1, 2, 3]},
                {"type": "VEC4", "$data": [1, 0, 0, 0]}]})";

Vector3d vertex(std::string_view edits = "") {
  const CheckedAsset asset = check_alone(make_asset(kOneVertex, fmt::format("{{{}}}", edits)));
  const Mesh& mesh = asset.rig().meshes().at(0);
  const MeshInstance& instance = mesh.instances.at(0);
  return world_positions(asset.rig(), instance, mesh.primitives.at(0), asset.analysis->rest(),
                         mesh.rest_weights(instance))
      .at(0);
}

Vector3d weighted(std::string_view weights) {
  return vertex(fmt::format(R"("/accessors/2/$data": [{}])", weights));
}

TEST(Skinning, AVertexFollowsItsJointsAndNotItsNode) {
  EXPECT_TRUE(same(vertex(), {-2, 1, 3}));
  // A quarter of (-2, 1, 3) and three quarters of (11, 2, 3).
  EXPECT_TRUE(same(weighted("0.25, 0.75, 0, 0"), {7.75, 1.75, 3}));
}

TEST(Skinning, WithNoSkinOrNoWeightsItFollowsItsNode) {
  EXPECT_TRUE(same(vertex(R"("/nodes/5/skin": "$remove")"), {1, 102, 3}));
  EXPECT_TRUE(same(vertex(R"("/meshes/0/primitives/0/attributes": {"POSITION": 0})"), {1, 102, 3}));
}

TEST(Skinning, TheInverseBindMatrixComesBeforeTheJoint) {
  // The matrix doubles the point and moves it by -1 along X, to (1, 4, 6).
  EXPECT_TRUE(same(vertex(R"("/skins/0": {"joints": [0], "inverseBindMatrices": 3},
    "/accessors/3": {"type": "MAT4", "$data": [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, -1, 0, 0, 1]})"),
                   {-4, 1, 6}));
}

TEST(Skinning, AnyNumberOfSetsCountsWhateverTheirTypes) {
  // Weights of 0.2, 0.4 and 0.4 on the joints at 10, 20 and 40 move it by 26.
  EXPECT_TRUE(same(vertex(R"("/accessors/2/$data": [0, 0.2, 0, 0],
    "/meshes/0/primitives/0/attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2, "JOINTS_1": 3, "WEIGHTS_1": 4,
                                          "JOINTS_2": 5, "WEIGHTS_2": 6},
    "/accessors/3": {"type": "VEC4", "componentType": 5123, "$data": [0, 0, 0, 2]},
    "/accessors/4": {"type": "VEC4", "componentType": 5121, "normalized": true, "$data": [0, 0, 0, 102]},
    "/accessors/5": {"type": "VEC4", "componentType": 5121, "$data": [0, 4, 0, 0]},
    "/accessors/6": {"type": "VEC4", "componentType": 5123, "normalized": true, "$data": [0, 26214, 0, 0]})"),
                   {27, 2, 3}, 1e-6));
}

TEST(Skinning, MorphTargetsComeFirstAndANodeMayOverrideTheirWeights) {
  const std::string targets = R"("/meshes/0/primitives/0/targets": [{"POSITION": 3}, {"NORMAL": 3}, {"POSITION": 4}],
    "/accessors/3": {"type": "VEC3", "$data": [4, 0, 0]}, "/accessors/4": {"type": "VEC3", "$data": [0, 0, 1]})";
  EXPECT_TRUE(same(vertex(targets), {-2, 1, 3}));
  // These take the point to (3, 2, 1), and then to (5, 2, 3), before it is turned.
  EXPECT_TRUE(same(vertex(targets + R"(, "/meshes/0/weights": [0.5, 1, -2])"), {-2, 3, 1}));
  EXPECT_TRUE(same(vertex(targets + R"(, "/meshes/0/weights": [0.5, 1, -2], "/nodes/5/weights": [1])"), {-2, 5, 3}));
}

TEST(Skinning, FaultyWeightsStillGiveAPlace) {
  EXPECT_TRUE(same(weighted("0, 3, 1, 0"), {13.5, 2, 3}));
  EXPECT_TRUE(same(weighted(R"("NaN", -1, 0.5, "Infinity")"), {21, 2, 3}));
  EXPECT_TRUE(same(weighted("0, 3e38, 3e38, 0"), {16, 2, 3}));
  EXPECT_TRUE(same(weighted("0, 0, 0, 0"), {-2, 1, 3}));
  EXPECT_TRUE(
      same(vertex(R"("/accessors/1/$data": [5, 1, 0, 0], "/accessors/2/$data": [0.5, 0.5, 0, 0])"), {11, 2, 3}));
  EXPECT_TRUE(same(vertex(R"("/accessors/1/$data": [5, 0, 0, 0])"), {1, 2, 3}));
}

}  // namespace
}  // namespace rigcheck::test
