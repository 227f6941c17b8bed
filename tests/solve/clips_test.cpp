#include <numeric>

#include "analysis/constraints/key_mismatch.hpp"
#include "analysis/constraints/snap_search.hpp"
#include "solve/constraints/constraints.hpp"
#include "solve/geometry.hpp"
#include "solve/playback.hpp"
#include "solve/rig_builder.hpp"

namespace rigcheck::test {
namespace {

Transform played(const Channel& channel, double time) {
  Transform local;
  play_channel(channel, time, local);
  return local;
}

TEST(Playback, LinearBlendsAndHoldsItsEnds) {
  const Channel channel = make_channel(0, Property::translation, {1, 3}, {2, 0, 0, 6, 4, 0});
  EXPECT_TRUE(same(played(channel, 0).translation, {2, 0, 0}));
  EXPECT_TRUE(same(played(channel, 1.5).translation, {3, 1, 0}));
  EXPECT_TRUE(same(played(channel, 1e300).translation, {6, 4, 0}));
}

TEST(Playback, LinearRotationHasEvenSpeedOnTheShorterArc) {
  const Channel channel = make_channel(0, Property::rotation, {0, 1}, rotation_keys({turn(0, kY), turn(240, kY)}));
  EXPECT_TRUE(same(played(channel, 0.25).rotation, turn(-30, kY), 1e-6));
}

TEST(Playback, SlerpAgreesWithEigens) {
  for (const double degrees : {0.0, 1e-7, 0.01, 1.0, 5.0, 12.0, 25.0, 50.0, 90.0, 179.0, 181.0, 359.0}) {
    const Eigen::Quaterniond from = turn(40, kY);
    const Eigen::Quaterniond to = from * turn(degrees, {0.6, 0, 0.8});
    for (const double fraction : {0.0, 0.1, 0.5, 0.83, 1.0}) {
      EXPECT_LT(slerp(from, to, fraction).angularDistance(from.slerp(fraction, to)), 1e-12) << degrees;
    }
  }
}

TEST(Playback, StepChangesOnItsKeyThoughThatIsAFloat) {
  const Channel channel = make_channel(0, Property::scale, {0, 0.1F}, {1, 1, 1, 2, 2, 2}, Interpolation::step);
  EXPECT_TRUE(same(played(channel, 0.0999).scale, {1, 1, 1}));
  EXPECT_TRUE(same(played(channel, 0.1).scale, {2, 2, 2}));
}

TEST(Playback, SplineTangentsAreScaledByTheTimeBetweenKeys) {
  // A quarter of the way, the Hermite weights are 27/32 and 5/32 for the values, and 9/64 and -3/64 for the tangents.
  const Channel channel =
      make_channel(0, Property::translation, {0, 2}, {9, 9, 9, 32, 0, 0, 0, 32, 0, 0, 0, 32, 64, 0, 0, 9, 9, 9},
                   Interpolation::cubic_spline);
  EXPECT_TRUE(same(played(channel, 0.5).translation, {37, 9, -3}));
  EXPECT_TRUE(same(played(channel, 5).translation, {64, 0, 0}));
}

TEST(Playback, SplineRotationsAreNormalised) {
  const Quaterniond flat(0, 0, 0, 0);
  const auto halfway_to = [&](const Quaterniond& end) {
    const auto keys = rotation_keys({flat, turn(0, kX), flat, flat, end, flat});
    return played(make_channel(0, Property::rotation, {0, 1}, keys, Interpolation::cubic_spline), 0.5).rotation;
  };
  EXPECT_TRUE(same(halfway_to(turn(90, kX)), turn(45, kX), 1e-6));
  EXPECT_TRUE(same(halfway_to({-1, 0, 0, 0}), Quaterniond::Identity()));
}

TEST(Playback, OfKeysAtOneTimeTheLastHolds) {
  const Channel channel = make_channel(0, Property::translation, {1, 1}, {1, 0, 0, 2, 0, 0});
  EXPECT_TRUE(same(played(channel, 1).translation, {2, 0, 0}));
}

TEST(Playback, KeyTimesAreMergedAndIncludeBothEnds) {
  const std::vector channels{make_channel(0, Property::scale, {1, 2}, {}),
                             make_channel(0, Property::scale, {0.5, 2}, {})};
  EXPECT_EQ(key_times(channels, 3), (std::vector<double>{0, 0.5, 1, 2, 3}));
}

Clip random_clip(const Rig& rig, Dice& dice) {
  Clip clip;
  clip.duration = 1;
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    if (dice.below(5) == 0) {
      clip.channels.push_back(
          make_channel(node, Property::rotation, {0, 1}, rotation_keys({dice.rotation(), dice.rotation()})));
    }
    if (dice.below(8) == 0) {
      const Property property = dice.below(2) == 0 ? Property::translation : Property::scale;
      clip.channels.push_back(make_channel(node, property, {0, 1}, {1, 0.5, 2, 0.25, 1, 0.5}));
    }
  }
  return clip;
}

std::vector<std::size_t> all_constraints(const Rig& rig) {
  std::vector<std::size_t> indices(rig.constraints.size());
  std::iota(indices.begin(), indices.end(), 0);
  return indices;
}

TEST(PartSolver, AgreesWithSolvingTheWholeRig) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Rig rig = dice.rig(30);
    if (seed % 2 == 0) std::erase_if(rig.constraints, [&](const Constraint&) { return dice.below(3) != 0; });
    rig.clips = {random_clip(rig, dice), random_clip(rig, dice)};
    const Pose rest = rest_pose(rig);
    PartSolver solver(rig, rest, all_constraints(rig));
    for (const Clip& clip : rig.clips) {
      Pose expected = rest;
      play_clip(clip, 0.3, expected.local);
      expected = solved(rig, expected);
      const std::vector<MovingPart> parts = solver.moving_parts(clip);
      for (const MovingPart& part : parts) solver.solve(part, 0.3);
      for (const Constraint& constraint : rig.constraints) {
        const Transform& found = solver.pose().local[constraint.destination];
        const Transform& wanted = expected.local[constraint.destination];
        EXPECT_TRUE(constraint.driven_property() == Property::rotation
                        ? same(found.rotation, wanted.rotation, 1e-7)
                        : same(found.translation, wanted.translation, 1e-7));
      }
      for (const MovingPart& part : parts) solver.reset(part);
    }
  }
}

TEST(PartSolver, ARunOfStillNodesIsOneStep) {
  std::vector<std::optional<NodeIndex>> parents{kRoot, kRoot};
  for (NodeIndex node = 1; node < 1000; ++node) parents.emplace_back(node);
  Rig rig = make_rig(parents, {make_constraint(ConstraintKind::aim, 0, 1000)});
  rig.clips = {{0, "", 1, {make_channel(1, Property::translation, {0}, {1, 2, 3})}}};
  const Pose rest = rest_pose(rig);
  PartSolver solver(rig, rest, all_constraints(rig));
  // The keyed node, the source and the constraint.
  EXPECT_EQ(solver.moving_parts(rig.clips[0]).at(0).steps.size(), 3U);
}

/// The largest turn of the destination in one of many even steps.
double largest_step(const Rig& rig, const MovingPart& part, PartSolver& solver, int steps) {
  double largest = 0;
  Quaterniond last;
  for (int step = 0; step <= steps; ++step) {
    solver.solve(part, static_cast<double>(step) / steps);
    const Quaterniond& now = solver.pose().local[rig.constraints[0].destination].rotation;
    if (step > 0) largest = std::max(largest, now.angularDistance(last));
    last = now;
  }
  return to_degrees(largest);
}

TEST(SnapSearch, FindsWhatDenseSamplingFinds) {
  int flips = 0;
  int smooth = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Constraint constraint = make_constraint(kAllKinds.at(1 + seed % 5), 0, 2, dice.between(0.2, 0.8));
    Rig rig = make_rig({kRoot, kRoot, 1}, {constraint.is_draft() ? in_model_space(constraint) : constraint});
    for (Node& node : rig.nodes) node.rest = {dice.point(), dice.rotation()};
    Clip& clip = rig.clips.emplace_back();
    for (const NodeIndex node : {1U, 2U}) {
      clip.channels.push_back(
          make_channel(node, Property::rotation, {0, 1}, rotation_keys({dice.rotation(), dice.rotation()})));
    }
    const Pose rest = rest_pose(rig);
    const auto constraints = all_constraints(rig);
    PartSolver solver(rig, rest, constraints);
    const MovingPart part = solver.moving_parts(clip).at(0);
    const std::vector<double> times{0, 1};
    const bool found = !find_snaps({rig, rest, part, constraints, times, 1000}, solver).empty();
    // A source moves by about 0.1 degrees a step, so between these two limits either answer is fair.
    const double step = largest_step(rig, part, solver, 2000);
    if (step < 2 || step > 40) {
      EXPECT_EQ(found, step > 40) << step;
      ++(found ? flips : smooth);
    }
  }
  EXPECT_GT(flips, 20);
  EXPECT_GT(smooth, 20);
}

TEST(KeyMismatch, ABakedJumpMayFallOnEitherSideOfItsInstant) {
  Rig rig = make_rig({kRoot, kRoot}, {make_constraint(ConstraintKind::rotation, 0, 1)});
  const auto mismatches_with_jump_until = [&](float end) {
    const auto keys = rotation_keys({turn(0, kX), turn(90, kX)});
    rig.clips = {{0,
                  "",
                  2,
                  {make_channel(1, Property::rotation, {0, 1}, keys, Interpolation::step),
                   make_channel(0, Property::rotation, {1, end}, keys)}}};
    const Pose rest = rest_pose(rig);
    PartSolver solver(rig, rest, all_constraints(rig));
    const MovingPart part = solver.moving_parts(rig.clips[0]).at(0);
    return find_key_mismatches(rig, part, key_times(part.channels, 2), {1e-3, 1e-3}, solver).size();
  };
  EXPECT_EQ(mismatches_with_jump_until(std::nextafter(1.0F, 2.0F)), 0U);
  EXPECT_EQ(mismatches_with_jump_until(1.001F), 1U);
}

}  // namespace
}  // namespace rigcheck::test
