#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

TEST(Decompose, PutsAMirrorOnX) {
  const Transform parts = decompose(to_affine({kX, turn(0, kX), {2, -3, 4}}));
  EXPECT_TRUE(same(parts.translation, kX));
  EXPECT_TRUE(same(parts.scale, {-2, 3, 4}));
  EXPECT_TRUE(same(parts.rotation, turn(180, kZ)));
}

TEST(Decompose, SharesShearEvenlyBetweenTheAxes) {
  Affine sheared = Affine::Identity();
  sheared.linear().col(1) = 5 * (turn(20, kZ) * kY);
  EXPECT_TRUE(same(decompose(sheared).rotation, turn(10, kZ)));
  EXPECT_TRUE(same(decompose(sheared).scale, {1, 5, 1}));
  EXPECT_NEAR(shear_of(sheared), std::sin(to_radians(20)), 1e-12);
}

TEST(Decompose, FindsTheRotationOfAFlattenedTransform) {
  EXPECT_TRUE(same(decompose(to_affine({kX, turn(50, {1, 2, 3}), {1, 0, 2}})).rotation, turn(50, {1, 2, 3})));
  EXPECT_TRUE(same(decompose(to_affine({kX, turn(50, kY), {0, 0, 0}})).rotation, Quaterniond::Identity()));
}

TEST(Decompose, LosesNothingWithoutShear) {
  Dice dice(1);
  for (int i = 0; i < 100; ++i) {
    const Affine affine = to_affine(dice.transform());
    EXPECT_TRUE(to_affine(decompose(affine)).isApprox(affine, 1e-12));
  }
}

TEST(Hierarchy, KnowsAncestorsWhateverTheirIndices) {
  const Rig rig = make_rig({2, 3, 3, kRoot, kRoot});
  EXPECT_EQ(rig.parents_first, (std::vector<NodeIndex>{3, 1, 2, 0, 4}));
  const Hierarchy hierarchy(rig);
  EXPECT_TRUE(hierarchy.is_ancestor(3, 0));
  EXPECT_FALSE(hierarchy.is_ancestor(0, 3));
  EXPECT_FALSE(hierarchy.is_ancestor(1, 2));
  EXPECT_FALSE(hierarchy.is_ancestor(3, 3));
  EXPECT_FALSE(hierarchy.is_ancestor(3, 4));
}

}  // namespace
}  // namespace rigcheck::test
