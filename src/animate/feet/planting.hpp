#pragma once

#include "animate/feet/footwork.hpp"

namespace rigcheck {

/// Works out once how the feet and the hips of a take have to move for the feet to hold the floor, and then applies
/// that to any instant.
class FootPlanting {
 public:
  /// `body` has to outlive the planting.
  FootPlanting(const HumanoidRest& body, const Footwork& footwork);

  /// `pose` is the take's own at `time`, in seconds.
  void apply(double time, BodyPose& pose) const;
  /// Adds the instants at which the planting may turn a corner to those of the take.
  void add_keys(TakeTiming& timing) const;

 private:
  const HumanoidRest& body_;
  double step_;
  /// Each ankle moves by this at each sample, in the body's axes.
  std::array<std::vector<Eigen::Vector3d>, 2> shifts_;
  std::vector<double> drops_;  ///< The hips sink by this many metres at each sample.
};

}  // namespace rigcheck
