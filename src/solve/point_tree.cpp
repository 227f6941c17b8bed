#include "solve/point_tree.hpp"

#include <algorithm>

#include <Eigen/Geometry>

namespace rigcheck {

PointTree::PointTree(std::span<const Eigen::Vector3d> points, std::vector<std::uint32_t> chosen)
    : points_(points), order_(std::move(chosen)) {
  std::erase_if(order_, [&](std::uint32_t point) { return !points[point].allFinite(); });
  axes_.resize(order_.size());
  split(0, order_.size());
}

void PointTree::split(std::size_t first, std::size_t end) {
  if (end - first < 2) return;
  const std::span run = std::span(order_).subspan(first, end - first);
  Eigen::AlignedBox3d box;
  for (const std::uint32_t point : run) box.extend(points_[point]);
  Eigen::Index axis = 0;
  box.sizes().maxCoeff(&axis);
  const std::size_t middle = first + run.size() / 2;
  // Numbers break ties, so that the tree is the same with every standard library.
  std::ranges::nth_element(run, run.begin() + std::ssize(run) / 2, {},
                           [&](std::uint32_t point) { return std::pair(points_[point][axis], point); });
  axes_[middle] = static_cast<std::uint8_t>(axis);
  split(first, middle);
  split(middle + 1, end);
}

}  // namespace rigcheck
