// Seeded properties of the look-at, sitting and tracker solvers.

#include <algorithm>
#include <tuple>
#include <vector>

#include "solve/body/look_at.hpp"
#include "solve/body/sitting.hpp"
#include "solve/body/tracker_skeleton.hpp"
#include "solve/geometry.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

/// A T-posed body with 0.4 m thighs and shins at size 1. Each bone has random rest axes.
Rig make_body(Dice& dice, double size) {
  using enum Bone;
  std::vector<std::pair<Bone, Vector3d>> joints{{hips, {0, 1, 0}}, {spine, {0, 1.1, 0}}, {head, {0, 1.5, 0}}};
  for (const Side side : kSides) {
    for (const auto& [bone, x, y] : {std::tuple{left_upper_leg, 0.1, 0.9},
                                     {left_lower_leg, 0.1, 0.5},
                                     {left_foot, 0.1, 0.1},
                                     {left_upper_arm, 0.2, 1.4},
                                     {left_lower_arm, 0.5, 1.4},
                                     {left_hand, 0.75, 1.4}}) {
      joints.emplace_back(on_side(bone, side), Vector3d(side == Side::left ? x : -x, y, 0));
    }
  }
  Rig rig;
  Humanoid& humanoid = rig.humanoid.emplace();
  std::vector<Affine> worlds;
  for (const auto& [bone, position] : joints) {
    const auto above = humanoid.parent_of(bone);
    const auto parent = above ? humanoid.nodes[*above] : std::nullopt;
    humanoid.assign(bone, rig.nodes.size());
    worlds.push_back(to_affine({size * position, dice.rotation()}));
    rig.nodes.push_back(
        {"", parent, decompose(parent ? Affine(worlds[*parent].inverse() * worlds.back()) : worlds.back())});
  }
  rig.parents_first = order_parents_first(rig.nodes);
  return rig;
}

TEST(LookAt, FullWeightMeetsAnyReachableTarget) {
  Dice dice(51);
  for (int round = 0; round < 2000; ++round) {
    Rig rig = make_rig({kRoot, 0, 1, 2, 3});
    for (Node& node : rig.nodes) node.rest = {0.2 * dice.point(), dice.rotation()};
    rig.nodes[0].rest.scale = dice.between(0.5, 1.5) * Vector3d(dice.below(2) == 0 ? -1 : 1, 1, 1);
    LookChain chain{{}, dice.point(), 0.1 * dice.point(), dice.between(0, 1)};
    for (NodeIndex node = 4, last = 1 + dice.below(4); node >= last; --node)
      chain.joints.push_back({node, dice.point()});
    const Vector3d direction = dice.point().normalized();
    const Vector3d target = dice.between(5, 50) * direction;
    Pose pose = rest_pose(rig);
    look_at(chain, target, pose);
    update_world(rig, pose);
    const Affine& head = pose.world[4];
    ASSERT_LT(to_degrees(angle_between(head.linear() * chain.forward, target - head * chain.offset)), 0.01) << round;
  }
}

TEST(LookAt, AwkwardTargetsGiveASteadyPose) {
  const Rig rig = make_rig({kRoot, 0});
  const LookChain chain{{{1}, {0}}, kZ, {0, 0.1, 0}};
  for (const Vector3d& target : {Vector3d(0, 0, 0), Vector3d(0, 0.05, 0), Vector3d(0, 3, 0), Vector3d(0, -3, 0)}) {
    Pose pose = rest_pose(rig);
    Pose nudged = pose;
    look_at(chain, target, pose);
    look_at(chain, target + Vector3d(1e-12, 0, -1e-12), nudged);
    for (const NodeIndex node : {0U, 1U})
      EXPECT_TRUE(same(pose.local[node].rotation, nudged.local[node].rotation, 1e-6));
  }
}

SeatFrame random_seat(Dice& dice) {
  const Vector3d knee(0, 0.5, dice.between(0.35, 0.55));
  const Vector3d shin = turn(dice.between(-60, 10), kX) * Vector3d(0, -0.45, 0);
  const Seat seat{0, {0, 0.5, 0}, knee, knee + shin, to_radians(dice.between(85, 130))};
  return seat_frame(seat, to_affine({dice.point(), dice.rotation()})).value();
}

BodyThickness thickness_at(double size) {
  return {0.07 * size, 0.05 * size, 0.1 * size, 0.08 * size};
}

TEST(Sitting, LegsStayOutOfTheSeatAndMoveContinuouslyWithSize) {
  Dice dice(52);
  for (int round = 0; round < 20; ++round) {
    const SeatFrame seat = random_seat(dice);
    const double thigh = dice.between(0.36, 0.46);
    const auto leg_at = [&](double size) {
      return place_leg(seat, seat_targets(seat, thickness_at(size)), thigh * size, 0.42 * size);
    };
    constexpr double kStep = 0.002;
    for (double size = 0.1; size < 2.5; size += kStep) {
      const LegPlacement leg = leg_at(size);
      const LegPlacement next = leg_at(size + kStep);
      // Near a straight leg the knee moves with the root of the step, so this is far above the step itself.
      ASSERT_TRUE(same(leg.hip, next.hip, 0.05) && same(leg.knee, next.knee, 0.05) && same(leg.foot, next.foot, 0.05))
          << round << " at " << size;
      for (const Vector3d& point : {leg.hip, leg.knee, leg.foot, Vector3d((leg.knee + leg.foot) / 2)}) {
        const Vector3d from_edge = point - seat.points.knee;
        ASSERT_GT(std::max(from_edge.dot(seat.up), from_edge.dot(seat.lower_leg_forward)), 0)
            << round << " at " << size;
      }
    }
  }
}

TEST(Sitting, ABodyOfAnySizeKeepsItsBonesAndLeansOnTheBackrest) {
  Dice dice(53);
  for (int round = 0; round < 100; ++round) {
    const double size = dice.between(0.1, 10);
    const Rig rig = make_body(dice, size);
    const HumanoidRest body(rig, *rig.humanoid);
    const SeatFrame seat = random_seat(dice);
    Pose pose = body.pose();
    Sitter(rig, body).sit(seat, thickness_for(body), pose);
    update_world(rig, pose);
    const auto line = [&](Bone from, Bone to) -> Vector3d {
      return pose.world[body.node(to)].translation() - pose.world[body.node(from)].translation();
    };
    EXPECT_NEAR(line(Bone::left_upper_leg, Bone::left_lower_leg).norm(), 0.4 * size, 1e-9);
    EXPECT_NEAR(line(Bone::right_lower_leg, Bone::right_foot).norm(), 0.4 * size, 1e-9);
    EXPECT_TRUE(same(line(Bone::hips, Bone::head), 0.5 * size * seat.spine));
    EXPECT_TRUE(same(line(Bone::left_foot, Bone::right_foot), 0.2 * size * seat.right));
  }
}

/// One tracker on each bone, mounted anyhow, with its readings at rest and in a random pose.
struct TrackedTake {
  TrackedTake(Dice& dice, const Rig& rig, const HumanoidRest& body) : posed(body.pose()) {
    for (Transform& local : posed.local) local.rotation = dice.rotation();
    posed.local[0].translation = dice.point();
    update_world(rig, posed);
    for (const Humanoid::Entry& entry : body.bones().entries) {
      const Vector3d offset = entry.bone == Bone::head ? Vector3d::Zero() : Vector3d(0.1 * dice.point());
      const Affine mount = to_affine({offset, dice.rotation()});
      setup.trackers.push_back({info_of(entry.bone).name, entry.bone, Vector3d::Zero(), std::nullopt});
      for (auto [pose, readings] : {std::pair{&body.pose(), &standing}, {&posed, &moving}}) {
        const Transform world = decompose(pose->world[*entry.node] * mount);
        readings->push_back({world.translation, world.rotation});
      }
    }
  }

  [[nodiscard]] TrackedPose solve(const HumanoidRest& body) const {
    const TrackerSkeleton skeleton(body, setup);
    return skeleton.solve(skeleton.calibrate(standing), moving);
  }

  Pose posed;
  TrackerSetup setup;
  std::vector<TrackerReading> standing;
  std::vector<TrackerReading> moving;
};

TEST(Trackers, AFullyTrackedPoseIsRecoveredWhateverTheMountings) {
  Dice dice(54);
  for (int round = 0; round < 50; ++round) {
    const Rig rig = make_body(dice, dice.between(0.5, 2));
    const HumanoidRest body(rig, *rig.humanoid);
    const TrackedTake take(dice, rig, body);
    const TrackedPose found = take.solve(body);
    Pose pose = body.pose();
    body.set_pose({found.turns, found.hips}, pose.local);
    update_world(rig, pose);
    for (NodeIndex node = 0; node < rig.nodes.size(); ++node)
      EXPECT_TRUE(pose.world[node].isApprox(take.posed.world[node], 1e-9));
    EXPECT_LT(found.gap, 1e-9);
  }
}

TEST(Trackers, TheirOrderChangesNothingEvenWhereTheyDisagree) {
  Dice dice(55);
  for (int round = 0; round < 50; ++round) {
    const Rig rig = make_body(dice, 1);
    const HumanoidRest body(rig, *rig.humanoid);
    TrackedTake take(dice, rig, body);
    for (std::size_t i = 0; i < take.moving.size(); ++i) {
      take.setup.trackers[i].bone = body.bones().entries[dice.below(take.moving.size())].bone;
      if (dice.below(2) == 0) take.standing[i].position = take.moving[i].position = std::nullopt;
    }
    const TrackedPose forward = take.solve(body);
    std::ranges::reverse(take.setup.trackers);
    std::ranges::reverse(take.standing);
    std::ranges::reverse(take.moving);
    const TrackedPose backward = take.solve(body);
    for (const Humanoid::Entry& entry : body.bones().entries) {
      EXPECT_EQ(forward.joints[entry.bone], backward.joints[entry.bone]);
      EXPECT_EQ(forward.turns[entry.bone].coeffs(), backward.turns[entry.bone].coeffs());
    }
  }
}

}  // namespace
}  // namespace rigcheck::test
