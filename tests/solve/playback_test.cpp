
#include "solve/playback.hpp"

#include "solve/geometry.hpp"
#include "support/rig_builder.hpp"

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

}  // namespace
}  // namespace rigcheck::test
