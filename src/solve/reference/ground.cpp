#include "solve/reference/ground.hpp"

#include <algorithm>

namespace rigcheck {
namespace {

using Eigen::Vector3d;

// The floor lies between these shares of the body's size below the lowest joint of the legs.
constexpr double kLeastClearance = -0.03;
constexpr double kMostClearance = 0.14;
/// Runtimes stand a VRM on the origin, so it takes much more to doubt that.
constexpr double kMostVrmClearance = 0.4;
/// An adult's ankle is this share of the leg's length above the sole.
constexpr double kAnkleHeight = 0.09;

struct Feet {
  double lowest_joint;
  double sole;
};

std::optional<Feet> measure_feet(const HumanoidRest& body) {
  using enum Bone;
  const auto height = [&](Bone bone) { return body.position(bone).dot(body.up()); };
  std::optional<Feet> feet;
  for (const Side side : kSides) {
    const auto bone = [&](Bone left) { return on_side(left, side); };
    if (!body.has(bone(left_upper_leg)) || !body.has(bone(left_lower_leg))) continue;
    // A leg with no foot is taken to have its knee in the middle.
    const double ankle = body.has(bone(left_foot)) ? height(bone(left_foot))
                                                   : 2 * height(bone(left_lower_leg)) - height(bone(left_upper_leg));
    const double lowest = body.has(bone(left_toes)) ? std::min(ankle, height(bone(left_toes))) : ankle;
    if (!feet || lowest < feet->lowest_joint)
      feet = {lowest, std::min(lowest, ankle - kAnkleHeight * body.leg_length())};
  }
  return feet;
}

}  // namespace

Ground find_ground(const Rig& rig, const HumanoidRest& body) {
  const Vector3d up = body.up();
  const Vector3d hips = body.position(Bone::hips);
  const auto at_height = [&](double height) -> Vector3d { return hips + (height - hips.dot(up)) * up; };
  const auto feet = measure_feet(body);
  const double size = body.size();
  if (stands_on_ground(body) &&
      (!feet || (body.bones().is_declared() && feet->lowest_joint < kMostVrmClearance * size)))
    return {at_height(0), Vector3d::Zero()};
  if (!feet) return {hips, std::nullopt};
  std::vector<Vector3d> origins{Vector3d::Zero()};
  for (auto node = rig.nodes[body.node(Bone::hips)].parent; node; node = rig.nodes[*node].parent)
    origins.emplace_back(body.pose().world[*node].translation());
  std::erase_if(origins, [&](const Vector3d& origin) {
    const double clearance = feet->lowest_joint - origin.dot(up);
    return rig.is_capture || !(clearance >= kLeastClearance * size && clearance <= kMostClearance * size);
  });
  if (origins.empty()) return {at_height(feet->sole), std::nullopt};
  const Vector3d nearest =
      std::ranges::min(origins, {}, [&](const Vector3d& origin) { return (origin - at_height(feet->sole)).norm(); });
  return {at_height(nearest.dot(up)), nearest};
}

}  // namespace rigcheck
