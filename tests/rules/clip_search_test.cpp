#include "rules/clip/key_mismatch.hpp"
#include "rules/clip/snap_search.hpp"
#include "solve/playback.hpp"
#include "support/part_player.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

/// The largest turn of the destination in one of many even steps.
double largest_step(const Rig& rig, Player& player, int steps) {
  double largest = 0;
  Quaterniond last;
  for (int step = 0; step <= steps; ++step) {
    const Pose& pose = player.solve(static_cast<double>(step) / steps).pose;
    const Quaterniond& now = pose.local[rig.constraints[0].destination].rotation;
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
    Clip clip;
    for (const NodeIndex node : {1U, 2U}) {
      clip.channels.push_back(
          make_channel(node, Property::rotation, {0, 1}, rotation_keys({dice.rotation(), dice.rotation()})));
    }
    const Pose rest = rest_pose(rig);
    const auto constraints = all_constraints(rig);
    rig.clips = std::vector{clip};
    PartPlayer parts(rig);
    const MovingPart part = parts.play_first_part(clip);
    const std::vector<double> times{0, 1};
    const bool found = !find_snaps({rig, rest, part, constraints, times, 1000}, parts.player).found.empty();
    // A source moves by about 0.1 degrees a step, so between these two limits either answer is fair.
    const double step = largest_step(rig, parts.player, 2000);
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
    rig.clips = std::vector<Clip>{{0,
                                   "",
                                   2,
                                   {make_channel(1, Property::rotation, {0, 1}, keys, Interpolation::step),
                                    make_channel(0, Property::rotation, {1, end}, keys)}}};
    PartPlayer parts(rig);
    const MovingPart part = parts.play_first_part(rig.clips()[0]);
    return find_key_mismatches(rig, part, key_times(part.channels, 2), {1e-3, 1e-3}, parts.player).size();
  };
  EXPECT_EQ(mismatches_with_jump_until(std::nextafter(1.0F, 2.0F)), 0U);
  EXPECT_EQ(mismatches_with_jump_until(1.001F), 1U);
}

TEST(SnapSearch, SaysWhenItsProbesRunOut) {
  Rig rig = make_rig({kRoot, kRoot}, {make_constraint(ConstraintKind::rotation, 0, 1, 0.5)});
  const Quaterniond flat(0, 0, 0, 0);
  const auto keys = rotation_keys({flat, turn(0, kX), flat, flat, turn(10, kX), flat});
  rig.clips =
      std::vector<Clip>{{0, "", 1, {make_channel(1, Property::rotation, {0, 1}, keys, Interpolation::cubic_spline)}}};
  const Pose rest = rest_pose(rig);
  const auto constraints = all_constraints(rig);
  PartPlayer parts(rig);
  const MovingPart part = parts.play_first_part(rig.clips()[0]);
  const std::vector<double> times{0, 1};
  // Cutting a spline in eight takes seven probes.
  EXPECT_TRUE(find_snaps({rig, rest, part, constraints, times, 6}, parts.player).is_cut_short);
  EXPECT_FALSE(find_snaps({rig, rest, part, constraints, times, 7}, parts.player).is_cut_short);
}

}  // namespace
}  // namespace rigcheck::test
