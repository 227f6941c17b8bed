#pragma once

#include <memory>

#include "ops/diff_rigs/meshes/surfaces.hpp"
#include "solve/point_tree.hpp"

namespace rigcheck::diffing {

inline constexpr Vertex kNoTwin = std::numeric_limits<Vertex>::max();
/// Weights in bytes move up to 1.2% of a vertex's weight, so only more than this share is a change.
inline constexpr double kWeightRounding = 0.02;

/// After this many searches of one surface have ended in a crowd, no more are made.
inline constexpr std::size_t kMostCrowded = 256;

/// A layout is a way to put the vertices of both versions into one space. Each survives other changes.
enum class Layout : std::uint8_t {
  rigid,    ///< A mesh hangs in one piece on its top bone. This survives a new rest pose and new weights.
  at_rest,  ///< A mesh lies where it is drawn. This survives new bone axes, for which the bind matrices make up.
  fitted,   ///< A mesh is scaled and shifted into the box of its partner. This survives a move and a broken bind pose.
};

struct Placed {
  std::vector<Eigen::Vector3d> points;  ///< The list is indexed by Vertex, and is in metres.
  std::vector<Eigen::Matrix3d> axes;    ///< These take a morph target's offsets in each part to the same space.
};

/// Holds some vertices of one version in one layout, to be searched by place.
class Cloud {
 public:
  struct Best {
    Vertex vertex = kNoTwin;
    double cost = std::numeric_limits<double>::infinity();
    bool is_crowded = false;  ///< Too many vertices lie there to try them all, so none is given.
  };

  Cloud(const Placed& layout, const Surfaces& surfaces, std::span<const std::size_t> chosen);

  /// Gives the vertex within `radius` of `place` for which `cost_of(vertex, distance)` is least, or any for which it
  /// is at most `enough`. An infinite cost rules a vertex out.
  template <typename CostOf>
  [[nodiscard]] Best best_near(const Eigen::Vector3d& place, double radius, double enough,
                               const CostOf& cost_of) const {
    Best best;
    std::size_t seen = 0;
    tree_().search(place, radius, [&](Vertex vertex, double distance) {
      if (const double cost = cost_of(vertex, distance); cost < best.cost) best = {vertex, cost};
      return best.cost <= enough || ++seen == kMostTried ? -1 : radius;
    });
    return seen == kMostTried ? Best{.is_crowded = true} : best;
  }
  /// Gives the distance to the nearest vertex, or to one of the nearer ones if `place` is far from them all.
  [[nodiscard]] double distance_to(const Eigen::Vector3d& place) const;

  const Placed& placed;

 private:
  static constexpr std::size_t kMostTried = 2048;
  OnDemand<PointTree> tree_;
};

/// Says where the twins of one surface of the earlier version were found.
struct Trail {
  Layout layout = Layout::rigid;
  std::shared_ptr<const Cloud> cloud;  ///< The twins are among these vertices of the later version.
  double rounding = 0;                 ///< Quantization may have moved a twin this many metres.
  double radius = 0;                   ///< A twin lies within this many metres.
  std::vector<Vertex> twins = {};      ///< Each vertex of the surface has an entry, which may be kNoTwin.
  std::size_t found = 0;
  std::size_t fitting = 0;  ///< So many of the twins have the same weights.
  std::size_t crowded = 0;  ///< So many vertices lie in too large a crowd to find their twins.

  [[nodiscard]] bool has_gaps() const { return found < twins.size(); }
};

/// Finds the twin of each vertex of the earlier version: first in the mesh that seems to be its own, then in any.
class Twins {
 public:
  explicit Twins(const Comparison& comparison);
  Twins(const Twins&) = delete;
  Twins& operator=(const Twins&) = delete;

  [[nodiscard]] const Trail& trail_of(std::size_t surface) const { return trails_[surface]; }
  [[nodiscard]] Vertex twin_of(Vertex vertex) const {
    const std::size_t surface = before.part_of(vertex).surface;
    return trails_[surface].twins[vertex - before.all[surface].first];
  }
  /// Gives all the vertices of the earlier version.
  [[nodiscard]] const Cloud& earlier(Layout layout) const { return *earlier_[layout == Layout::at_rest ? 1 : 0](); }

  const Comparison& both;
  const Surfaces before;
  const Surfaces after;
  const Pairs partners;  ///< These surfaces seem to be the same, by their nodes, names or sizes.

 private:
  [[nodiscard]] const Placed& later(Layout layout) const { return placed_after_[static_cast<std::size_t>(layout)](); }
  [[nodiscard]] Placed fit_to_partners() const;
  [[nodiscard]] bool is_settled(std::size_t surface) const;
  /// Keeps the trail through `cloud` if it is the best so far. `rounding` is that of the cloud, in metres.
  void follow(std::size_t surface, Layout layout, std::shared_ptr<const Cloud> cloud, double rounding);
  void follow_partner(std::size_t surface, Layout layout);
  void follow_all(Layout layout, std::span<const std::size_t> open);

  std::array<OnDemand<Placed>, 2> placed_before_;
  std::array<OnDemand<Placed>, 3> placed_after_;
  std::array<OnDemand<std::shared_ptr<const Cloud>>, 2> earlier_;
  std::vector<Trail> trails_;
};

}  // namespace rigcheck::diffing
