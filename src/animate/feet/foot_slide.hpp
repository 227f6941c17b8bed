#pragma once

#include <array>
#include <optional>
#include <vector>

#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {

/// A slide says how far a humanoid's feet slip over the floor in one take. Lengths are level distances, in metres.
struct FootSlide {
  double travel = 0;            ///< The hips end this far from where they start.
  double slip = 0;              ///< The foot that the body stands on moves this far in all.
  Bone foot = Bone::left_foot;  ///< This foot slips furthest in one go,
  double time = 0;              ///< from this time on, in seconds.
};

/// Collects where the feet are in the frames of a take, and then measures how they slip.
class FootTrail {
 public:
  /// The humanoid must have both feet.
  explicit FootTrail(const HumanoidRest& rest);

  /// Lists the nodes whose world transforms `add` reads.
  [[nodiscard]] std::vector<NodeIndex> nodes() const;
  /// Frames have to come in order of time.
  void add(double time, const Pose& pose);
  /// Measures the frames that were added, and forgets them.
  [[nodiscard]] FootSlide finish();

 private:
  /// A point is an ankle or the ball of a foot.
  struct Point {
    Bone foot;
    NodeIndex node;
    double rest_height;
  };

  struct Sample {
    double time;
    Eigen::Vector3d hips;
    std::array<Eigen::Vector3d, 4> points;  ///< The height of each is measured from its height at rest.
  };

  NodeIndex hips_;
  double leg_length_;
  std::vector<Point> points_;
  std::vector<Sample> samples_;
};

}  // namespace rigcheck
