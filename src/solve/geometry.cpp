#include "solve/geometry.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace rigcheck {

std::optional<Eigen::Vector3d> direction_between(const Eigen::Vector3d& from, const Eigen::Vector3d& to) {
  // A long chain of products leaves about this much relative error in a position.
  constexpr double kRounding = 1e-11;
  const Eigen::Vector3d offset = to - from;
  const double squared = offset.squaredNorm();
  if (!std::isfinite(squared) ||
      squared <= kRounding * kRounding * std::max({from.squaredNorm(), to.squaredNorm(), 1e-6}))
    return std::nullopt;
  return offset * (1 / std::sqrt(squared));
}

Eigen::Quaterniond shortest_arc(const Eigen::Vector3d& from, const Eigen::Vector3d& to) {
  const Eigen::Vector3d start = unit_or_zero(from);
  const Eigen::Vector3d halfway = start + unit_or_zero(to);
  if (halfway.squaredNorm() < 1e-18) {
    return start.isZero() ? Eigen::Quaterniond::Identity()
                          : from_rotation_vector(std::numbers::pi * start.unitOrthogonal());
  }
  // For unit vectors 1 + cos is half the squared length of their sum, which keeps its digits near a half turn.
  const Eigen::Vector3d axis = start.cross(halfway);
  const Eigen::Vector4d xyzw(axis.x(), axis.y(), axis.z(), halfway.squaredNorm() / 2);
  return Eigen::Quaterniond(xyzw * (1 / xyzw.norm()));
}

Eigen::Quaterniond frame_along(const Eigen::Vector3d& along, const Eigen::Vector3d& side) {
  const Eigen::Vector3d square = direction_between(along * along.dot(side), side).value_or(along.unitOrthogonal());
  Eigen::Matrix3d axes;
  axes << square, along, square.cross(along);
  return Eigen::Quaterniond(axes);
}

Eigen::Vector3d to_rotation_vector(const Eigen::Quaterniond& rotation) {
  const double sine = rotation.vec().norm();
  if (sine == 0) return Eigen::Vector3d::Zero();
  const double angle = 2 * std::atan2(sine, std::abs(rotation.w()));
  return rotation.vec() * ((rotation.w() < 0 ? -angle : angle) / sine);
}

Eigen::Quaterniond from_rotation_vector(const Eigen::Vector3d& vector) {
  const double angle = vector.norm();
  return angle == 0 ? Eigen::Quaterniond::Identity() : Eigen::Quaterniond(Eigen::AngleAxisd(angle, vector / angle));
}

Eigen::Quaterniond slerp(const Eigen::Quaterniond& from, const Eigen::Quaterniond& to, double fraction) {
  const double cosine = from.dot(to);
  const double shortfall = 1 - std::abs(cosine);
  const auto mix = [&](const Eigen::Array2d& shares) {
    return Eigen::Quaterniond(shares[0] * from.coeffs() + (cosine < 0 ? -shares[1] : shares[1]) * to.coeffs());
  };
  // Half is the usual weight of a twist bone, and where a search between keys looks first.
  if (fraction == 0.5) return mix(Eigen::Array2d::Constant(1 / std::sqrt(2 + 2 * std::abs(cosine))));
  if (shortfall > 0.05) {
    // The formula for the sine of a difference lets one angle serve both shares.
    const double angle = fraction * std::acos(std::abs(cosine));
    const double share = std::sin(angle) / std::sqrt(1 - cosine * cosine);
    return mix({std::cos(angle) - std::abs(cosine) * share, share});
  }
  // Keys lie close together, and there sin(t a) / sin(a), as a series in 1 - cos(a), is exact after a few terms.
  constexpr auto kFactors = std::to_array(
      {1.0 / 3, 1.0 / 10, 1.0 / 21, 1.0 / 36, 1.0 / 55, 1.0 / 78, 1.0 / 105, 1.0 / 136, 1.0 / 171, 1.0 / 210});
  const Eigen::Array2d t(1 - fraction, fraction);
  Eigen::Array2d term = t;
  Eigen::Array2d shares = t;

#pragma GCC unroll 10
  for (std::size_t i = 1; i <= kFactors.size(); ++i) {
    if (term.sum() <= 1e-16) break;
    term *= (static_cast<double>(i * i) - t * t) * (shortfall * kFactors[i - 1]);
    shares += term;
  }
  return mix(shares);
}

Eigen::Quaterniond scaled_rotation(const Eigen::Quaterniond& rotation, double weight) {
  return weight == 1 ? rotation : slerp(Eigen::Quaterniond::Identity(), rotation, weight);
}

double smooth_step(double from, double to, double value) {
  const double share = std::clamp((value - from) / (to - from), 0.0, 1.0);
  return share * share * (3 - 2 * share);
}

bool is_flattened(const Affine& space) {
  return !(std::abs(space.linear().determinant()) > 1e-9 * space.linear().colwise().norm().prod());
}

Eigen::Quaterniond turn_in(const Transform& space, const Eigen::Quaterniond& world_turn) {
  Eigen::Quaterniond turn = space.rotation.conjugate() * world_turn * space.rotation;
  if (space.scale.x() < 0) turn.vec().tail<2>() *= -1;
  return turn;
}

std::optional<Eigen::Vector3d> offset_in(const Affine& space, const Eigen::Vector3d& world_offset) {
  const Eigen::Matrix3d axes = space.linear();
  // A node that is scaled away passes through every small size, and no key could hold an offset in the last of them.
  constexpr double kLeastScale = 1e-7;
  const Eigen::Vector3d scale(axes.col(0).norm(), axes.col(1).norm(), axes.col(2).norm());
  // This is Cramer's rule, which needs no whole inverse.
  const Eigen::Vector3d across = axes.col(1).cross(axes.col(2));
  const double volume = axes.col(0).dot(across);
  if (scale.minCoeff() < kLeastScale || !(std::abs(volume) > 1e-12 * scale.prod())) return std::nullopt;
  const Eigen::Vector3d turned = axes.col(0).cross(world_offset);
  const Eigen::Vector3d offset =
      Eigen::Vector3d(world_offset.dot(across), axes.col(2).dot(turned), -axes.col(1).dot(turned)) * (1 / volume);
  return offset.allFinite() ? std::optional(offset) : std::nullopt;
}

}  // namespace rigcheck
