// feet/ looks at how feet meet the floor over a whole take. A motion that is carried over by turns alone leaves the
// feet of a body with other proportions sliding, sinking or floating. So the feet of the motion, scaled to the body,
// lead: where they rest, the body's own feet are measured against them, or planted.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "animate/take.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// Holds the ankle and then the toes of one foot, in the body's axes and in metres. The height of each is measured from
/// where it is when its own rig stands. If either rig has no toes, both points are the ankle.
using FootPoints = std::array<Eigen::Vector3d, 2>;
/// The left foot comes first.
using BothFeet = std::array<FootPoints, 2>;

/// Holds one instant of a take: the pose of the body, and the feet that lead it.
struct Stance {
  BodyPose body;
  BothFeet leading;
};

/// Footwork holds a take's feet at evenly spaced instants.
struct Footwork {
  struct Sample {
    FootPoints own;
    FootPoints leading;
    Eigen::Vector3d leg;  ///< This leads from the hip joint to the ankle, in the body's axes.
  };

  double step = 0;  ///< The samples are this many seconds apart, from time 0 to the end of the take.
  double leg_length = 0;
  double leading_leg_length = 0;  ///< This is the motion's, scaled as its travel is.
  std::array<std::vector<Sample>, 2> feet;

  [[nodiscard]] std::size_t size() const { return feet[0].size(); }
  /// Gives how fast a leading point moves around one sample, in lengths of its leg a second. Jitter does not count.
  [[nodiscard]] double speed(std::size_t foot, std::size_t point, std::size_t sample) const;
  /// Gives how high the lower point of a leading foot is, in lengths of its leg.
  [[nodiscard]] double lift(std::size_t foot, std::size_t sample) const;
};

/// A leading point rests if it moves less than this many lengths of its leg a second.
inline constexpr double kRestingSpeed = 0.15;

/// Says whether the body has both legs, from the hip joints to the ankles, and they are of about one length.
[[nodiscard]] bool has_legs(const HumanoidRest& body);

/// Says whether a body that has legs has toes on both feet, and near enough to the ankles to stand on.
[[nodiscard]] bool has_toes(const HumanoidRest& body);

/// `with_toes` says to use the toes, which the body then must have.
[[nodiscard]] BothFeet feet_of(const HumanoidRest& body, const BodyPose& pose, bool with_toes);

struct LeadingFeet {
  double leg_length = 0;  ///< The length is scaled as the travel is.
  bool with_toes = false;
  /// Captured feet never stand quite as the skeleton's shape says, so each point's own low frames give its floor.
  bool is_captured = false;
  std::function<Stance(double time)> stance_at;
};

/// Plays a take as often as it has keys, within bounds. The body must have legs.
[[nodiscard]] Footwork sample_footwork(const HumanoidRest& body, const TakeTiming& timing, const LeadingFeet& leading);

/// A slip says how far the body's feet stray while the leading ones rest on the floor. Lengths are in metres.
struct FootSlip {
  double slide = 0;
  double height = 0;  ///< A foot floats by this much, or sinks if it is negative.
  double time = 0;    ///< The larger of the two is reached at this time, in seconds.

  [[nodiscard]] double worst() const { return std::max(slide, std::abs(height)); }
};

[[nodiscard]] FootSlip measure_slip(const Footwork& footwork);

}  // namespace rigcheck
