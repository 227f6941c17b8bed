#pragma once

#include <numbers>

#include <Eigen/Geometry>

namespace rigcheck {

/// The matrix is 3 by 4 and column-major, and holds a linear part and a translation.
using Affine = Eigen::AffineCompact3d;

/// A transform scales, then rotates, then translates. The translation is in metres, and the rotation is a unit
/// quaternion.
struct Transform {
  Eigen::Vector3d translation = Eigen::Vector3d::Zero();
  Eigen::Quaterniond rotation = Eigen::Quaterniond::Identity();
  Eigen::Vector3d scale = Eigen::Vector3d::Ones();
};

[[nodiscard]] Affine to_affine(const Transform& transform);

/// Splits a matrix into its parts. The scale is the length of each axis, with X negative if the matrix mirrors. The
/// rotation is the one nearest to the axes once that scale is divided out.
[[nodiscard]] Transform decompose(const Affine& affine);

/// Says how far the axes are from square, as the largest cosine between two of them. It is 0 if `decompose` loses
/// nothing.
[[nodiscard]] double shear_of(const Affine& affine);

/// Gives a box around what `transform` makes of `box`.
[[nodiscard]] Eigen::AlignedBox3d moved_box(const Affine& transform, const Eigen::AlignedBox3d& box);
/// Gives the longest side of a box, or 0 if it is empty.
[[nodiscard]] double longest_side(const Eigen::AlignedBox3d& box);
/// Gives the factor by which a transform changes lengths, as a mean over its axes.
[[nodiscard]] double mean_scale(const Affine& transform);

/// Scales a vector of any size to length 1, unless it has none.
[[nodiscard]] inline Eigen::Vector3d unit_or_zero(const Eigen::Vector3d& vector) {
  const double squared = vector.squaredNorm();
  if (squared > 1e-200 && squared < 1e200) return vector * (1 / std::sqrt(squared));
  return vector.stableNormalized();
}

/// Gives the angle in radians, from 0 to π. It is accurate near both ends.
[[nodiscard]] double angle_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b);

[[nodiscard]] constexpr double to_degrees(double radians) {
  return radians * (180 / std::numbers::pi);
}
[[nodiscard]] constexpr double to_radians(double degrees) {
  return degrees * (std::numbers::pi / 180);
}

}  // namespace rigcheck
