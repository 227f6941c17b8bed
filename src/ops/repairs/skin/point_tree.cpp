#include "ops/repairs/skin/point_tree.hpp"

#include <algorithm>
#include <limits>

namespace rigcheck {
namespace {

/// Puts the median along the axis in the middle, and does the same for each half along the next axis. Ties go by the
/// id, so that the tree does not depend on the standard library.
void arrange(std::span<PointTree::Point> points, int axis) {
  if (points.size() < 2) return;
  const std::size_t middle = points.size() / 2;
  std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(middle), {},
                           [&](const PointTree::Point& point) { return std::pair(point.place[axis], point.id); });
  arrange(points.first(middle), (axis + 1) % 3);
  arrange(points.subspan(middle + 1), (axis + 1) % 3);
}

/// `gaps` holds how far `place` is outside the box of these points, along each axis.
void search(std::span<const PointTree::Point> points, int axis, const Eigen::Vector3d& place, Eigen::Vector3d gaps,
            PointTree::Nearest& best) {
  if (points.empty() || gaps.squaredNorm() >= best.squared_distance) return;
  const std::size_t middle = points.size() / 2;
  const Eigen::Vector3d offset = place - points[middle].place.cast<double>();
  ++best.visited;
  if (offset.squaredNorm() < best.squared_distance) best = {points[middle].id, offset.squaredNorm(), best.visited};
  const auto lower = points.first(middle);
  const auto upper = points.subspan(middle + 1);
  search(offset[axis] < 0 ? lower : upper, (axis + 1) % 3, place, gaps, best);
  gaps[axis] = offset[axis];
  search(offset[axis] < 0 ? upper : lower, (axis + 1) % 3, place, gaps, best);
}

}  // namespace

PointTree::PointTree(std::vector<Point> points) : points_(std::move(points)) {
  arrange(points_, 0);
}

std::optional<PointTree::Nearest> PointTree::nearest(const Eigen::Vector3f& place) const {
  if (points_.empty() || !place.allFinite()) return std::nullopt;
  Nearest best{0, std::numeric_limits<double>::infinity()};
  search(points_, 0, place.cast<double>(), Eigen::Vector3d::Zero(), best);
  return best;
}

}  // namespace rigcheck
