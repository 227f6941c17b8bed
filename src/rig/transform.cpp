#include "rig/transform.hpp"

#include <algorithm>
#include <cmath>

namespace rigcheck {
namespace {

/// Scales each column to length 1. A column of no length stays zero.
Eigen::Matrix3d unit_axes(const Affine& affine) {
  Eigen::Matrix3d axes;
  for (int i = 0; i < 3; ++i) axes.col(i) = unit_or_zero(affine.linear().col(i));
  return axes;
}

double largest_cosine(const Eigen::Matrix3d& axes) {
  return std::max({std::abs(axes.col(0).dot(axes.col(1))), std::abs(axes.col(1).dot(axes.col(2))),
                   std::abs(axes.col(2).dot(axes.col(0)))});
}

Eigen::Matrix3d nearest_rotation(const Eigen::Matrix3d& axes) {
  // Nearly every transform has square axes, and the decomposition below costs ten times the rest.
  if (largest_cosine(axes) < 1e-12 && axes.determinant() > 0.5) return axes;
  if (!axes.allFinite()) return Eigen::Matrix3d::Identity();
  const Eigen::JacobiSVD<Eigen::Matrix3d, Eigen::NoQRPreconditioner> svd(axes,
                                                                         Eigen::ComputeFullU | Eigen::ComputeFullV);
  Eigen::Matrix3d left = svd.matrixU();
  if (left.determinant() * svd.matrixV().determinant() < 0) left.col(2) *= -1;
  return left * svd.matrixV().transpose();
}

}  // namespace

Affine to_affine(const Transform& transform) {
  Affine affine;
  affine.linear() = transform.rotation.toRotationMatrix() * transform.scale.asDiagonal();
  affine.translation() = transform.translation;
  return affine;
}

Transform decompose(const Affine& affine) {
  Eigen::Matrix3d axes = unit_axes(affine);
  Transform parts;
  parts.translation = affine.translation();
  for (int i = 0; i < 3; ++i) parts.scale[i] = axes.col(i).dot(affine.linear().col(i));
  if (axes.determinant() < 0) {
    parts.scale.x() *= -1;
    axes.col(0) *= -1;
  }
  parts.rotation = Eigen::Quaterniond(nearest_rotation(axes)).normalized();
  return parts;
}

double shear_of(const Affine& affine) {
  return largest_cosine(unit_axes(affine));
}

Eigen::AlignedBox3d moved_box(const Affine& transform, const Eigen::AlignedBox3d& box) {
  if (box.isEmpty()) return box;
  const Eigen::Vector3d centre = transform * box.center();
  const Eigen::Vector3d half = transform.linear().cwiseAbs() * box.sizes() / 2;
  return {centre - half, centre + half};
}

double longest_side(const Eigen::AlignedBox3d& box) {
  return box.isEmpty() ? 0 : box.sizes().maxCoeff();
}

double angle_between(const Eigen::Vector3d& a, const Eigen::Vector3d& b) {
  return std::atan2(a.cross(b).norm(), a.dot(b));
}

double mean_scale(const Affine& transform) {
  return transform.linear().norm() / std::numbers::sqrt3;
}

}  // namespace rigcheck
