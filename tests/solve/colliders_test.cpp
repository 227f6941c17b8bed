#include "solve/springs/colliders.hpp"

#include "solve/springs/rest_push.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

Vector3d push_of(const Collider& collider, const Transform& node, const Vector3d& tail, double hit_radius = 0) {
  return collider_push(place_collider(collider, to_affine(node)), tail, hit_radius);
}

TEST(Colliders, ASphereFollowsItsNodeButKeepsItsRadius) {
  // The offset of 1 along X is doubled, turned onto -Z and lifted, so the centre is at (0, 1, -2).
  const Transform node{kY, turn(90, kY), Vector3d::Constant(2)};
  const Collider sphere{.offset = kX, .radius = 0.5};
  EXPECT_TRUE(same(push_of(sphere, node, {0.2, 1, -2}, 0.1), 0.4 * kX));
  EXPECT_TRUE(same(push_of(sphere, node, {0.61, 1, -2}, 0.1), Vector3d::Zero()));
}

TEST(Colliders, ACapsulePushesFromItsNearestPoint) {
  const Collider capsule{.shape = Collider::Shape::capsule, .tail = 2 * kY, .radius = 0.5};
  EXPECT_TRUE(same(push_of(capsule, {}, {0.1, 1.5, 0}), 0.4 * kX));
  EXPECT_TRUE(same(push_of(capsule, {}, {0, 2.2, 0}), 0.3 * kY));
  EXPECT_TRUE(same(push_of(capsule, {}, {0, -0.2, 0}), -0.3 * kY));
  const Vector3d from_the_axis = push_of(capsule, {}, kY);
  EXPECT_NEAR(from_the_axis.norm(), 0.5, 1e-12);
  EXPECT_NEAR(from_the_axis.y(), 0, 1e-12);
}

TEST(Colliders, AnInsideColliderHoldsTheWholeBallIn) {
  const Collider sphere{.radius = 1, .keeps_inside = true};
  EXPECT_TRUE(same(push_of(sphere, {}, 1.5 * kZ, 0.1), -0.6 * kZ));
  EXPECT_TRUE(same(push_of(sphere, {}, 0.8 * kZ, 0.1), Vector3d::Zero()));
}

TEST(Colliders, APlaneStaysSquareToItsNormalWhenStretched) {
  // Doubling X takes the plane x + y = 0 to x + 2y = 0, whose nearest point to (-1, -2, 0) is the origin.
  const Collider plane{.shape = Collider::Shape::plane, .normal = (kX + kY).normalized()};
  EXPECT_TRUE(same(push_of(plane, {.scale = {2, 1, 1}}, {-1, -2, 0}), {1, 2, 0}));
  EXPECT_TRUE(same(push_of(plane, {.scale = {0, 1, 1}}, {-1, -2, 0}), Vector3d::Zero()));
}

TEST(Colliders, APushedBoneCarriesThoseBelowIt) {
  // A wall at x = 0.5 turns the first bone by 30°, which moves a point 2 m down the chain by 4 sin 15°.
  const std::vector<SwingingBone> bones{{0, Vector3d::Zero(), -kY, 1, std::nullopt, {.stiffness = 0}},
                                        {1, -kY, -2 * kY, 2, 0, {.stiffness = 0}}};
  const std::vector<PlacedCollider> wall{{.start = 0.5 * kX, .axis = kX, .is_plane = true}};
  StepBudget budget(1000);
  const std::vector<RestPush> pushes = rest_pushes(bones, wall, budget);
  ASSERT_EQ(pushes.size(), 2U);
  EXPECT_NEAR(pushes[1].distance, 4 * std::sin(to_radians(15)), 1e-6);
  EXPECT_NEAR(pushes[1].reach, 2, 1e-12);
  EXPECT_NEAR(pushes[1].depth, 0.5, 1e-12);

  StepBudget too_small(10);
  EXPECT_TRUE(rest_pushes(bones, wall, too_small).empty());
}

}  // namespace
}  // namespace rigcheck::test
