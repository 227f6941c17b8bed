#include "solve/body/stature.hpp"

#include <gtest/gtest.h>

#include "support/assets.hpp"
#include "support/checks.hpp"

namespace rigcheck::test {
namespace {

TEST(Stature, APrimitiveCountsThoughItsVerticesStartWhereAnotherOnesDo) {
  // The hips are 1 m up. The first primitive has the vertices at the soles, and the second adds the top of the head.
  const CheckedAsset asset = check_alone(make_asset(R"({
    "nodes": [{"translation": [0, 1, 0], "mesh": 0, "children": [1, 2]}, {"translation": [0, 0.5, 0]},
              {"translation": [0, -0.9, 0]}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 1}, "mode": 0}, {"attributes": {"POSITION": 0}, "mode": 0}]}],
    "accessors": [{"type": "VEC3", "$data": [0, -1, 0, 0, 0.75, 0], "$bounds": true, "$stride": 12},
      {"type": "VEC3", "componentType": 5126, "count": 1, "bufferView": 0, "min": [0, -1, 0], "max": [0, -1, 0]}]})"));
  Humanoid humanoid;
  humanoid.nodes[Bone::hips] = 0;
  humanoid.nodes[Bone::head] = 1;
  humanoid.nodes[Bone::left_foot] = 2;
  const Hierarchy hierarchy(asset.rig());
  StepBudget budget(1000);
  const HeightRange range =
      BodyMeshes(asset.rig(), hierarchy, asset.analysis->rest(), humanoid, budget).whole().value();
  EXPECT_DOUBLE_EQ(range.low, 0);
  EXPECT_DOUBLE_EQ(range.high, 1.75);
}

}  // namespace
}  // namespace rigcheck::test
