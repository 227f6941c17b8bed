// --plant-feet, through the real binary.

#include "solve/body/limb_reach.hpp"
#include "support/figure.hpp"
#include "support/rig_builder.hpp"

namespace rigcheck::test {
namespace {

/// Poses one leg of a default figure so that its ankle is `ahead` of the hip joint and `below` it, with the foot flat.
void place_leg(Figure& figure, const std::string& side, double ahead, double below) {
  const double half_bend = to_degrees(std::acos(std::hypot(ahead, below) / 0.8));
  const double swing = to_degrees(std::atan2(ahead, below));
  figure.turn(side + "UpperLeg", -swing - half_bend, kX)
      .turn(side + "LowerLeg", 2 * half_bend, kX)
      .turn(side + "Foot", swing - half_bend, kX);
}

/// Two strides of 0.8 m, a second each. The left foot rests in the first half of each, and the right in the second.
Figure walk() {
  Figure motion;
  for (int frame = 0; frame <= 60; ++frame) {
    const double time = frame / 30.0;
    Figure posed = Figure().move("hips", {0, -0.05, 0.8 * time});
    for (const auto& [side, start] : {std::pair{"left", 0.0}, {"right", 0.5}}) {
      const double phase = std::fmod(time + start, 1.0);
      const double swung = std::max(2 * phase - 1, 0.0);
      const double lift = 0.15 * std::pow(std::sin(std::numbers::pi * swung), 2);
      place_leg(posed, side, 0.2 - 0.8 * phase + 0.8 * swung * swung * (3 - 2 * swung), 0.75 - lift);
    }
    motion.key(time, posed);
  }
  return motion;
}

class Feet : public Figures {
 protected:
  Feet() {
    write("walk.gltf", walk());
    write("stilts.gltf", Figure(0.15, 0.25, 0.3));
  }

  /// Gives how far the left ankle strays from where it rests, in the first half of the second stride.
  static double left_slip(JsonRef baked) {
    Vector3d place = at(baked[30], "leftFoot");
    place.y() = 0.3;
    double most = 0;
    for (std::size_t frame = 30; frame <= 45; ++frame)
      most = std::max(most, (at(baked[frame], "leftFoot") - place).norm());
    return most;
  }
};

TEST_F(Feet, ARestingFootHoldsTheFloorOnlyWhenPlanted) {
  constexpr double kLeg = 0.4;
  EXPECT_GT(left_slip(frames("stilts.gltf --motion walk.gltf")), 0.1 * kLeg);
  EXPECT_TRUE(mentions(bake("stilts.gltf --motion walk.gltf").err, "--plant-feet holds it"));
  EXPECT_LT(left_slip(frames("stilts.gltf --motion walk.gltf --plant-feet")), 0.02 * kLeg);
  EXPECT_FALSE(mentions(bake("stilts.gltf --motion walk.gltf --plant-feet -o out.glb").err, "foot"));
  EXPECT_LT(left_slip(frames("out.glb")), 0.02 * kLeg);
}

TEST_F(Feet, ABodyOfTheMotionsOwnBuildNeedsNoPlanting) {
  write("same.gltf", Figure());
  EXPECT_FALSE(mentions(bake("same.gltf --motion walk.gltf").err, "--plant-feet"));
  const JsonRef free = frames("same.gltf --motion walk.gltf");
  const JsonRef planted = frames("same.gltf --motion walk.gltf --plant-feet");
  for (std::size_t frame = 0; frame < free.size(); ++frame)
    EXPECT_TRUE(same(at(planted[frame], "leftLowerLeg"), at(free[frame], "leftLowerLeg"), 0.01)) << frame;
}

TEST_F(Feet, KneesStayAheadAndNeverSnapStraightAndALoopHasNoSeam) {
  const JsonRef baked = frames("stilts.gltf --motion walk.gltf --plant-feet");
  for (const JsonRef frame : baked) {
    const Vector3d thigh = at(frame, "leftLowerLeg") - at(frame, "leftUpperLeg");
    const Vector3d shin = at(frame, "leftFoot") - at(frame, "leftLowerLeg");
    // The motion's knee is never bent by less than 25°.
    EXPECT_GT(to_degrees(std::atan2(thigh.cross(shin).x(), thigh.dot(shin))), 15);
  }
  for (const char* name : {"leftLowerLeg", "rightLowerLeg", "leftFoot"})
    EXPECT_TRUE(same(at(baked[60], name) - at(baked[60], "hips"), at(baked[0], name) - at(baked[0], "hips"), 1e-3))
        << name;
}

TEST_F(Feet, OneFrameIsThatOfTheWholeClip) {
  EXPECT_TRUE(same(at(frames("stilts.gltf --motion walk.gltf --plant-feet --time 1.2")[0], "leftFoot"),
                   at(frames("stilts.gltf --motion walk.gltf --plant-feet")[36], "leftFoot"), 1e-6));
}

TEST_F(Feet, TrackedFeetThatCreepAreHeld) {
  folder.write("take.json", R"({"trackers": [{"name": "hmd", "bone": "head"}], "frames": [
    {"time": 0, "trackers": {"hmd": {"position": [0, 1.55, 0], "rotation": [0, 0, 0, 1]}}},
    {"time": 2, "trackers": {"hmd": {"position": [0.05, 1.55, 0]}}}]})");
  write("plain.gltf", Figure());
  const auto creep = [&](std::string_view flag) {
    const JsonRef baked = frames(fmt::format("plain.gltf --trackers take.json {}", flag));
    return (at(baked[60], "leftFoot") - at(baked[0], "leftFoot")).norm();
  };
  EXPECT_NEAR(creep(""), 0.05, 1e-6);
  EXPECT_LT(creep("--plant-feet"), 0.005);
}

TEST_F(Feet, TheFlagNeedsSomethingToPlant) {
  expect_refusal("stilts.gltf --plant-feet", 2, "needs --motion or --trackers");
  folder.write("hips.json", R"({"hips": "hips"})");
  EXPECT_TRUE(mentions(bake("stilts.gltf --motion walk.gltf --motion-humanoid hips.json --plant-feet").err,
                       "the motion has no legs"));
}

TEST_F(Feet, AbsurdLegsAreNotPlantedAndAbsurdToesAreNotStoodOn) {
  write("odd.gltf", Figure().move("rightFoot", {0, -1e9, 0}));
  folder.write("map.json", folder.run("inspect stilts.gltf --format bone-map").out);
  EXPECT_TRUE(mentions(bake("odd.gltf --humanoid map.json --motion walk.gltf --plant-feet").err,
                       "the asset has no legs that make a pair"));
  write("odd.gltf", Figure(0.15, 0.25, 0.3).move("leftToes", {0, 0, 1e9}));
  EXPECT_LT(left_slip(frames("odd.gltf --motion walk.gltf --plant-feet")), 0.008);
}

TEST(LimbReach, TheEndMeetsAGoalInReachAndAStraightLimbBendsAboutItsHinge) {
  // A 3-4-5 triangle has a right angle at the knee.
  const LimbJoints leg{{0, 7, 0}, {0, 4, 0}, {0, 0, 0}};
  const LimbTurns turns = reach_for(leg, kX, {0, 2, 0});
  const Vector3d knee = leg.top + turns.upper * (leg.middle - leg.top);
  EXPECT_TRUE(same(knee, {0, 7 - 1.8, 2.4}));
  EXPECT_TRUE(same(knee + turns.lower * (leg.end - leg.middle), {0, 2, 0}));
  EXPECT_TRUE(same(reach_for(leg, kX, {0, 7, 20}).lower * -kY, kZ, 1e-6));
}

}  // namespace
}  // namespace rigcheck::test
