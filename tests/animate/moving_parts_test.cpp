#include "solve/playback.hpp"
#include "support/part_player.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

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

TEST(MovingParts, AgreesWithSolvingTheWholeRig) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    Rig rig = dice.rig(30);
    if (seed % 2 == 0) std::erase_if(rig.constraints, [&](const Constraint&) { return dice.below(3) != 0; });
    rig.clips = std::vector{random_clip(rig, dice), random_clip(rig, dice)};
    const Pose rest = rest_pose(rig);
    PartPlayer parts(rig);
    const Pose solved_rest = parts.player.solve(0).pose;
    for (const Clip& clip : rig.clips()) {
      Pose expected = rest;
      play_channels(clip.channels, 0.3, expected.local);
      expected = solved(rig, expected);
      // A constraint that is in no part holds its result at rest.
      std::vector<Transform> results = solved_rest.local;
      for (const MovingPart& part : parts.finder.moving_parts(clip)) {
        parts.player.play_only(part.take, part.stage);
        const Pose& pose = parts.player.solve(0.3).pose;
        for (const std::size_t index : part.constraints) {
          const NodeIndex node = rig.constraints[index].destination;
          results[node] = pose.local[node];
        }
      }
      for (const Constraint& constraint : rig.constraints) {
        const Transform& found = results[constraint.destination];
        const Transform& wanted = expected.local[constraint.destination];
        EXPECT_TRUE(constraint.driven_property() == Property::rotation
                        ? same(found.rotation, wanted.rotation, 1e-7)
                        : same(found.translation, wanted.translation, 1e-7));
      }
    }
  }
}

TEST(MovingParts, ARunOfStillNodesIsOneStep) {
  std::vector<std::optional<NodeIndex>> parents{kRoot, kRoot};
  for (NodeIndex node = 1; node < 1000; ++node) parents.emplace_back(node);
  Rig rig = make_rig(parents, {make_constraint(ConstraintKind::aim, 0, 1000)});
  rig.clips = std::vector<Clip>{{0, "", 1, {make_channel(1, Property::translation, {0}, {1, 2, 3})}}};

  // The keyed node, the source and the constraint.
  EXPECT_EQ(PartPlayer(rig).play_first_part(rig.clips()[0]).step_count, 3U);
}

}  // namespace
}  // namespace rigcheck::test
