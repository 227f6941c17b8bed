#include "animate/takes/motion_footing.hpp"

#include <algorithm>
#include <limits>

#include "base/median.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

constexpr std::size_t kSamples = 200;
/// The body is taken to be on the floor in at least this share of the frames. The very lowest are noise.
constexpr double kGroundedShare = 0.15;

/// Gives the height of a floor that the body would just stand or lie on.
double floor_under(const Reference& motion, const Pose& pose) {
  using enum Bone;
  const HumanoidRest& body = motion.body;
  const double ground = motion.ground.point.dot(body.up());
  const double flesh = 0.04 * body.size();
  const bool has_feet = body.has(left_foot) && body.has(right_foot);
  double floor = std::numeric_limits<double>::infinity();
  for (const Bone bone : {hips, head, left_lower_leg, right_lower_leg, left_foot, right_foot, left_toes, right_toes}) {
    if (!body.has(bone)) continue;
    const bool stands = !has_feet || bone == left_foot || bone == right_foot || bone == left_toes || bone == right_toes;
    const double clearance = body.position(bone).dot(body.up()) - ground;
    floor = std::min(floor, pose.world[body.node(bone)].translation().dot(body.up()) -
                                (stands ? clearance : std::min(clearance, flesh)));
  }
  return floor;
}

/// Goes by whole quarter turns, so that a walk along an axis stays on one.
Eigen::Quaterniond heading_of(const HumanoidRest& body, const Pose& first) {
  Vector3d left = Vector3d::Zero();
  for (const Bone bone : {Bone::left_upper_leg, Bone::left_upper_arm}) {
    if (body.has(bone) && body.has(opposite(bone)))
      left += first.world[body.node(bone)].translation() - first.world[body.node(opposite(bone))].translation();
  }
  constexpr double kQuarter = std::numbers::pi / 2;
  return Eigen::Quaterniond(
      Eigen::AngleAxisd(kQuarter * std::round(std::atan2(-left.z(), left.x()) / kQuarter), Vector3d::UnitY()));
}

}  // namespace

Footing find_footing(const Rig& rig, const Reference& motion, double duration,
                     const std::function<Pose(double)>& played_at) {
  const auto& [point, origin] = motion.ground;
  if (origin && !rig.is_capture) return {point};
  std::vector<double> floors;
  for (std::size_t i = 0; i < kSamples; ++i) {
    const double floor = floor_under(motion, played_at(duration * static_cast<double>(i) / (kSamples - 1)));
    floors.push_back(std::isfinite(floor) ? floor : 0);
  }
  const double floor = ranked(std::move(floors), static_cast<std::size_t>(kGroundedShare * kSamples));
  const Vector3d up = motion.body.up();
  if (rig.is_capture) {
    const Pose first = played_at(0);
    const Vector3d start = first.world[motion.body.node(Bone::hips)].translation();
    return {start + (floor - start.dot(up)) * up, heading_of(motion.body, first)};
  }
  // Some exporters zero the rest position of the hips but key their real height, and others key from zero too.
  const bool keys_real_height = std::abs(floor) < std::abs(floor - point.dot(up));
  if (!keys_real_height) return {point};
  const bool is_near = std::abs(floor) < 0.05 * motion.body.size();
  return {point + ((is_near ? floor : 0) - point.dot(up)) * up};
}

}  // namespace rigcheck
