// A foot that swings low, or rolls from heel to toe, moves near the floor without slipping. So in each frame only the
// stillest of the points on the floor counts: if even that one moves, nothing holds the body to the ground.
#include "animate/feet/foot_slide.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace rigcheck {
namespace {

/// A point is on the floor if it is less than this share of the leg's length above the lowest that any point gets.
constexpr double kNearLowest = 0.02;
/// If no point comes within this share of the leg's length of its height at rest, the character swims or flies.
constexpr double kNearRest = 0.1;

double level_distance(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  return std::hypot(a.x() - b.x(), a.z() - b.z());
}

}  // namespace

FootTrail::FootTrail(const HumanoidRest& rest) : hips_(rest.node(Bone::hips)), leg_length_(rest.leg_length()) {
  for (const Side side : kSides) {
    for (const Bone part : {Bone::left_foot, Bone::left_toes}) {
      if (const Bone bone = on_side(part, side); rest.bones().has(bone))
        points_.push_back({on_side(Bone::left_foot, side), rest.node(bone), rest.position(bone).y()});
    }
  }
}

std::vector<NodeIndex> FootTrail::nodes() const {
  std::vector<NodeIndex> nodes{hips_};
  for (const Point& point : points_) nodes.push_back(point.node);
  return nodes;
}

void FootTrail::add(double time, const Pose& pose) {
  Sample sample{time, pose.world[hips_].translation(), {}};
  sample.points.fill(Eigen::Vector3d::Zero());
  for (std::size_t i = 0; i < points_.size(); ++i)
    sample.points.at(i) = pose.world[points_[i].node].translation() - Eigen::Vector3d(0, points_[i].rest_height, 0);
  samples_.push_back(sample);
}

FootSlide FootTrail::finish() {
  const std::vector<Sample> samples = std::exchange(samples_, {});
  if (samples.empty()) return {};
  FootSlide slide{level_distance(samples.front().hips, samples.back().hips)};
  double floor = std::numeric_limits<double>::infinity();
  for (const Sample& sample : samples) {
    for (std::size_t i = 0; i < points_.size(); ++i) floor = std::min(floor, sample.points.at(i).y());
  }
  if (!(floor < kNearRest * leg_length_)) return slide;
  const double contact = floor + kNearLowest * leg_length_;
  FootSlide run;
  double longest_run = 0;
  for (std::size_t frame = 1; frame < samples.size(); ++frame) {
    std::optional<std::pair<double, Bone>> stillest;
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const Eigen::Vector3d& before = samples[frame - 1].points.at(i);
      const Eigen::Vector3d& now = samples[frame].points.at(i);
      const std::pair step{level_distance(before, now), points_[i].foot};
      if (before.y() < contact && now.y() < contact && (!stillest || step < *stillest)) stillest = step;
    }
    if (!stillest) {
      run.slip = 0;
      continue;
    }
    if (run.slip == 0 || run.foot != stillest->second) run = {0, 0, stillest->second, samples[frame - 1].time};
    run.slip += stillest->first;
    slide.slip += stillest->first;
    if (run.slip <= longest_run) continue;
    longest_run = run.slip;
    slide.foot = run.foot;
    slide.time = run.time;
  }
  return slide;
}

}  // namespace rigcheck
