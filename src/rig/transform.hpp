#pragma once

#include <numbers>

#include <Eigen/Geometry>

namespace rigcheck {

/// Column-major 3 by 4: a linear part and a translation.
using Affine = Eigen::AffineCompact3d;

/// Scale, then rotation, then translation. Metres; the rotation is a unit quaternion.
struct Transform {
  Eigen::Vector3d translation = Eigen::Vector3d::Zero();
  Eigen::Quaterniond rotation = Eigen::Quaterniond::Identity();
  Eigen::Vector3d scale = Eigen::Vector3d::Ones();
};

[[nodiscard]] Affine to_affine(const Transform& transform);

/// Scale is the length of each axis, with X negative if the transform mirrors. Rotation is the one nearest to the axes
/// once that scale is divided out.
[[nodiscard]] Transform decompose(const Affine& affine);

/// How far the axes are from square, as the largest cosine between two of them: 0 if `decompose` loses nothing.
[[nodiscard]] double shear_of(const Affine& affine);

[[nodiscard]] constexpr double to_degrees(double radians) {
  return radians * (180 / std::numbers::pi);
}
[[nodiscard]] constexpr double to_radians(double degrees) {
  return degrees * (std::numbers::pi / 180);
}

}  // namespace rigcheck
