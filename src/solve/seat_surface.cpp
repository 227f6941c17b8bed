#include "solve/seat_surface.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace rigcheck {
namespace {

using Eigen::Vector3d;

// The grid is in shares of the thigh's length. It stays clear of a backrest, armrests and a rounded front edge.
constexpr std::array kAlong{0.2, 0.35, 0.5, 0.65, 0.8};
constexpr std::array kAcross{-0.17, 0.0, 0.17};
/// A stool or a saddle covers only part of the grid, so this many of its points are enough to make a surface.
constexpr std::size_t kLeastPoints = 5;
/// A face that slopes by more than 60° is a side, and nothing rests on it.
constexpr double kLeastLevelness = 0.5;
/// A floor is at least this share of the way down from the knee to the foot.
constexpr double kLeastDropToFloor = 0.6;

// These are shares of the seat's size, which is the mean of its thigh and its shin and about 47 cm for an adult.
constexpr double kAllowance = 0.2;
constexpr double kReachAbove = 1.25;
constexpr double kReachBelow = 3;
/// A floor or a table is told from a seat by whether it goes on this far past the knee.
constexpr double kPastTheKnee = 0.45;
/// Nearer than this, even a wide surface is taken for the seat, as a bed is.
constexpr double kLeastToFloor = 0.4;
/// A cushion that lies on a base is at most this thick.
constexpr double kThickestCushion = 0.6;

/// A crossing is where one upright line passes through a face. The space is the seat's, with Y up and Z forward.
struct Crossing {
  double height = 0;
  bool faces_up = false;
  NodeIndex node = 0;
};

/// Gives the crossings from the highest down.
std::vector<Crossing> crossings_at(double x, double z, std::span<const PlacedTriangle> triangles,
                                   const Eigen::AlignedBox3d& box) {
  std::vector<Crossing> crossings;
  for (const auto& [corners, node] : triangles) {
    const Vector3d normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
    if (!(std::abs(normal.y()) > kLeastLevelness * normal.norm())) continue;
    double height = 0;
    bool is_within = true;
    for (std::size_t i = 0; i < 3; ++i) {
      const Vector3d& from = corners.at((i + 1) % 3);
      const Vector3d& to = corners.at((i + 2) % 3);
      const double share = ((from.z() - z) * (to.x() - x) - (from.x() - x) * (to.z() - z)) / normal.y();
      // The margin keeps a line along the edge between two triangles from missing both.
      is_within = is_within && share >= -1e-9;
      height += share * corners.at(i).y();
    }
    if (is_within && height >= box.min().y() && height <= box.max().y())
      crossings.push_back({height, normal.y() > 0, node});
  }
  std::ranges::stable_sort(crossings, std::greater(), &Crossing::height);
  return crossings;
}

bool has_one_near(std::span<const Crossing> crossings, double height, double within) {
  const auto first = std::ranges::lower_bound(crossings, height + within, std::greater(), &Crossing::height);
  return first != crossings.end() && first->height >= height - within;
}

/// Gives the nearest crossing on which something could rest. An underside is none, and nor is a face under a cushion.
std::optional<Crossing> nearest_top(std::span<const Crossing> crossings, double size) {
  std::optional<Crossing> nearest;
  double top_above = std::numeric_limits<double>::infinity();
  double its_underside = -std::numeric_limits<double>::infinity();
  for (const Crossing& crossing : crossings) {
    const double depth = top_above - crossing.height;
    // A face that points down with nothing above it is the top of a mesh whose faces are flipped.
    if (!crossing.faces_up && depth < size) {
      its_underside = std::max(its_underside, crossing.height);
      continue;
    }
    const bool is_covered = depth < kThickestCushion * size && its_underside < crossing.height + kAllowance * size;
    if (!is_covered && (!nearest || std::abs(crossing.height) < std::abs(nearest->height))) nearest = crossing;
    if (!crossing.faces_up) continue;
    top_above = crossing.height;
    its_underside = -std::numeric_limits<double>::infinity();
  }
  return nearest;
}

}  // namespace

std::optional<SeatSurface> find_seat_surface(const SeatFrame& seat, RigidSurfaces& surfaces,
                                             std::optional<NodeIndex> top) {
  const double thigh = (seat.points.knee - seat.points.back).norm();
  const double size = (thigh + (seat.points.foot - seat.points.knee).norm()) / 2;
  Affine from_world;
  from_world.linear() << -seat.right.transpose(), seat.up.transpose(), seat.forward.transpose();
  from_world.translation() = -from_world.linear() * seat.points.back;
  const Eigen::AlignedBox3d box(Vector3d(kAcross.front() * thigh, -kReachBelow * size, kAlong.front() * thigh),
                                Vector3d(kAcross.back() * thigh, kReachAbove * size, thigh + kPastTheKnee * size));
  const std::vector<PlacedTriangle> triangles = surfaces.triangles_in(top, from_world, box);

  const std::vector<Crossing> past_the_knee = crossings_at(0, box.max().z(), triangles, box);
  const double lowest_table = kLeastToFloor * size;
  const double highest_floor = std::min(-lowest_table, kLeastDropToFloor * (from_world * seat.points.foot).y());
  std::vector<Crossing> tops;
  for (const double along : kAlong) {
    for (const double across : kAcross) {
      std::vector<Crossing> crossings = crossings_at(across * thigh, along * thigh, triangles, box);
      std::erase_if(crossings, [&](const Crossing& crossing) {
        // A wide underside is that of a hull or a table, however near it is.
        return (!crossing.faces_up || crossing.height > lowest_table || crossing.height < highest_floor) &&
               has_one_near(past_the_knee, crossing.height, kAllowance * size);
      });
      if (const auto nearest = nearest_top(crossings, size)) tops.push_back(*nearest);
    }
  }
  if (tops.size() < kLeastPoints) return std::nullopt;
  // The seat fits if a quarter of the points do, since the rest may lie on a pillow or pass between slats.
  std::ranges::stable_sort(tops, {}, [](const Crossing& crossing) { return std::abs(crossing.height); });
  const Crossing& near = tops[tops.size() / 4];
  const bool fits = std::abs(near.height) <= kAllowance * size;
  const Crossing& usual = fits ? near : tops[tops.size() / 2];
  return SeatSurface{usual.height, usual.node, fits};
}

}  // namespace rigcheck
