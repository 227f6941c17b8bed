#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <Eigen/Core>

namespace rigcheck {

/// Finds the points that lie near a place. It is a k-d tree, which is kept as a reordered list of the points' numbers.
class PointTree {
 public:
  /// Holds those of `points` that `chosen` numbers, apart from any that are not finite. `points` must outlive it.
  PointTree(std::span<const Eigen::Vector3d> points, std::vector<std::uint32_t> chosen);

  /// Calls `visit(number, distance)` for the points within `radius` of `place`, the nearer ones mostly first. It
  /// gives the radius for the rest of the search, which a negative one ends. The result counts the steps taken.
  template <typename Visit>
  std::size_t search(const Eigen::Vector3d& place, double radius, const Visit& visit) const {
    return search(0, order_.size(), place, Eigen::Vector3d::Zero(), radius, visit);
  }

 private:
  void split(std::size_t first, std::size_t end);

  /// `gaps` holds how far `place` is known to be outside these points, along each axis.
  template <typename Visit>
  std::size_t search(std::size_t first, std::size_t end, const Eigen::Vector3d& place, Eigen::Vector3d gaps,
                     double& radius, const Visit& visit) const {
    if (first == end || radius < 0) return 0;
    const std::size_t middle = first + (end - first) / 2;
    const Eigen::Vector3d& point = points_[order_[middle]];
    const double beyond = place[axes_[middle]] - point[axes_[middle]];
    const std::size_t steps =
        1 + search(beyond < 0 ? first : middle + 1, beyond < 0 ? middle : end, place, gaps, radius, visit);
    gaps[axes_[middle]] = beyond;
    if (!(gaps.norm() <= radius)) return steps;
    if (const double distance = (point - place).norm(); distance <= radius) radius = visit(order_[middle], distance);
    return steps + search(beyond < 0 ? middle + 1 : first, beyond < 0 ? end : middle, place, gaps, radius, visit);
  }

  std::span<const Eigen::Vector3d> points_;
  std::vector<std::uint32_t> order_;
  std::vector<std::uint8_t> axes_;  ///< The point in the middle of a run splits the run along this axis.
};

}  // namespace rigcheck
