#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <Eigen/Core>

namespace rigcheck::diffing {

/// Finds the points that lie near a place. It is a k-d tree, which is kept as a reordered list of the points' numbers.
class PointTree {
 public:
  /// Holds those of `points` that `chosen` numbers, apart from any that are not finite. `points` must outlive it.
  PointTree(std::span<const Eigen::Vector3d> points, std::vector<std::uint32_t> chosen);

  /// Calls `visit(number, distance)` for the points within `radius` of `place`, the nearer ones mostly first. It
  /// gives the radius for the rest of the search, which a negative one ends.
  template <typename Visit>
  void search(const Eigen::Vector3d& place, double radius, const Visit& visit) const {
    search(0, order_.size(), place, radius, visit);
  }

 private:
  void split(std::size_t first, std::size_t end);

  template <typename Visit>
  void search(std::size_t first, std::size_t end, const Eigen::Vector3d& place, double& radius,
              const Visit& visit) const {
    if (first == end || radius < 0) return;
    const std::size_t middle = first + (end - first) / 2;
    const Eigen::Vector3d& point = points_[order_[middle]];
    const double beyond = place[axes_[middle]] - point[axes_[middle]];
    search(beyond < 0 ? first : middle + 1, beyond < 0 ? middle : end, place, radius, visit);
    if (!(std::abs(beyond) <= radius)) return;
    if (const double distance = (point - place).norm(); distance <= radius) radius = visit(order_[middle], distance);
    search(beyond < 0 ? middle + 1 : first, beyond < 0 ? end : middle, place, radius, visit);
  }

  std::span<const Eigen::Vector3d> points_;
  std::vector<std::uint32_t> order_;
  std::vector<std::uint8_t> axes_;  ///< The point in the middle of a run splits the run along this axis.
};

}  // namespace rigcheck::diffing
