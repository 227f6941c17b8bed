#include "solve/body/limb_reach.hpp"

#include <algorithm>

#include "solve/geometry.hpp"

namespace rigcheck {

using Eigen::Vector3d;

LimbTurns reach_for(const LimbJoints& limb, const Vector3d& hinge, const Vector3d& goal) {
  const Vector3d upper = limb.middle - limb.top;
  const Vector3d lower = limb.end - limb.middle;
  // The plane of a limb that is nearly straight is noise, so the hinge always has a say, and no joint bends backward.
  constexpr double kHingeShare = 0.2;
  const Vector3d bend = upper.normalized().cross(lower.normalized());
  const Vector3d axis = (bend + (kHingeShare - std::min(bend.dot(hinge), 0.0)) * hinge).normalized();
  const Vector3d flat_upper = upper - upper.dot(axis) * axis;
  const Vector3d flat_lower = lower - lower.dot(axis) * axis;
  const double product = flat_upper.norm() * flat_lower.norm();
  if (!(product > 0) || !std::isfinite(product + goal.squaredNorm())) return {};
  const double fixed = upper.squaredNorm() + lower.squaredNorm() + 2 * upper.dot(axis) * lower.dot(axis);
  const double wanted = std::acos(std::clamp(((goal - limb.top).squaredNorm() - fixed) / (2 * product), -1.0, 1.0));
  const double now = std::atan2(flat_upper.cross(flat_lower).dot(axis), flat_upper.dot(flat_lower));
  const Eigen::Quaterniond fold(Eigen::AngleAxisd(wanted - now, axis));
  const Eigen::Quaterniond swing = shortest_arc(upper + fold * lower, goal - limb.top);
  return {swing, swing * fold};
}

}  // namespace rigcheck
