#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <Eigen/Core>

namespace rigcheck {

/// Finds which of many points is the nearest to another. It is a k-d tree that is laid out in one array.
class PointTree {
 public:
  struct Point {
    Eigen::Vector3f place;  ///< The place has to be finite.
    std::size_t id = 0;
  };

  struct Nearest {
    std::size_t id = 0;
    double squared_distance = 0;
    std::size_t visited = 0;  ///< The search looked at this many points.
  };

  explicit PointTree(std::vector<Point> points);

  /// Gives nothing if there are no points. Of equally near points, it gives the same one on every system.
  [[nodiscard]] std::optional<Nearest> nearest(const Eigen::Vector3f& place) const;

 private:
  std::vector<Point> points_;
};

}  // namespace rigcheck
