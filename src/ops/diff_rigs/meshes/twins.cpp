#include "ops/diff_rigs/meshes/twins.hpp"

#include <numeric>

namespace rigcheck::diffing {
namespace {

/// A twin is looked for no further away than this share of its mesh's size, so a small mesh keeps its detail.
constexpr double kSearchedShare = 5e-4;

Placed place(const Surfaces& surfaces, Layout layout) {
  Placed placed;
  placed.points.reserve(surfaces.positions.size());
  for (const Part& part : surfaces.parts) {
    const Binding& binding = surfaces.bindings[part.binding];
    const Affine& rigid = layout == Layout::rigid ? binding.rigid : binding.rigid_at_rest;
    placed.axes.emplace_back(rigid.linear());
    for (Vertex vertex = part.first; vertex < part.end; ++vertex) {
      const Eigen::Vector3d position = surfaces.positions[vertex].cast<double>();
      const std::span<const Hold> holds = surfaces.holds_of(vertex);
      if (layout == Layout::rigid || !part.is_skinned || holds.empty()) {
        placed.points.push_back(rigid * position);
        continue;
      }
      Eigen::Vector3d& sum = placed.points.emplace_back(Eigen::Vector3d::Zero());
      for (const Hold& hold : holds) sum += hold.weight * (binding.at_rest[hold.slot] * position);
    }
  }
  return placed;
}

/// Gives the factor from a surface's own units to metres.
double unit_of(const Surface& surface, const Placed& placed) {
  double unit = 0;
  for (std::size_t part = surface.first_part; part < surface.end_part; ++part)
    unit = std::max(unit, placed.axes[part].colwise().norm().maxCoeff());
  return unit;
}

Pairs pair_surfaces(const Comparison& both, const Surfaces& before, const Surfaces& after) {
  Pairs pairs(before.all.size(), after.all.size());
  const auto own_node = [&](std::size_t i) { return before.all[i].instance->node; };
  pairs.add_unique(own_node, [&](std::size_t i) { return Key(both.nodes.before_of(after.all[i].instance->node)); });
  // To undo quantization, an optimiser may move a mesh to a new child of its node.
  pairs.add_unique(own_node, [&](std::size_t i) {
    const auto parent = both.after.rig.nodes[after.all[i].instance->node].parent;
    return parent ? Key(both.nodes.before_of(*parent)) : Key();
  });
  const auto name = [](const Surfaces& of) {
    return [&of](std::size_t i) { return key_of_name(of.version.rig.meshes()[of.all[i].mesh].name); };
  };
  pairs.add_unique(name(before), name(after));
  pairs.add_unique([&](std::size_t i) { return before.all[i].corners; },
                   [&](std::size_t i) { return after.all[i].corners; });
  if (before.all.size() == 1 && after.all.size() == 1) pairs.add(0, 0);
  return pairs;
}

}  // namespace

Cloud::Cloud(const Placed& layout, const Surfaces& surfaces, std::span<const std::size_t> chosen)
    : placed(layout), tree_([&layout, &surfaces, all = std::vector(chosen.begin(), chosen.end())] {
        std::vector<Vertex> vertices;
        for (const std::size_t surface : all) {
          for (Vertex vertex = surfaces.all[surface].first; vertex < surfaces.all[surface].end; ++vertex)
            vertices.push_back(vertex);
        }
        return PointTree(layout.points, std::move(vertices));
      }) {}

double Cloud::distance_to(const Eigen::Vector3d& place) const {
  double least = std::numeric_limits<double>::infinity();
  tree_().search(place, least, [&](Vertex /*vertex*/, double distance) {
    least = distance;
    // Only a clearly nearer vertex is of interest, which keeps a crowd at one distance from being walked through.
    return distance > 0 ? distance * 0.99 : -1;
  });
  return least;
}

Twins::Twins(const Comparison& comparison)
    : both(comparison),
      before(both, both.before),
      after(both, both.after),
      partners(pair_surfaces(both, before, after)),
      trails_(before.all.size()) {
  for (const Layout layout : {Layout::rigid, Layout::at_rest}) {
    const auto i = static_cast<std::size_t>(layout);
    placed_before_[i] = OnDemand<Placed>([this, layout] { return place(before, layout); });
    placed_after_[i] = OnDemand<Placed>([this, layout] { return place(after, layout); });
    earlier_[i] = OnDemand<std::shared_ptr<const Cloud>>([this, i] {
      std::vector<std::size_t> all(before.all.size());
      std::iota(all.begin(), all.end(), std::size_t{0});
      return std::make_shared<const Cloud>(placed_before_[i](), before, all);
    });
  }
  placed_after_[2] = OnDemand<Placed>([this] { return fit_to_partners(); });

  for (std::size_t surface = 0; surface < before.all.size(); ++surface) {
    trails_[surface].twins.assign(before.all[surface].end - before.all[surface].first, kNoTwin);
    follow_partner(surface, Layout::rigid);
    follow_partner(surface, Layout::at_rest);
  }
  // A surface that is all accounted for cannot also be what became of another one in the same place.
  std::vector<std::size_t> open;
  for (std::size_t surface = 0; surface < after.all.size(); ++surface) {
    const auto partner = partners.before_of(surface);
    if (!partner || !is_settled(*partner) || after.all[surface].corners > before.all[*partner].corners)
      open.push_back(surface);
  }
  follow_all(Layout::rigid, open);
  follow_all(Layout::at_rest, open);
  for (std::size_t surface = 0; surface < before.all.size(); ++surface) follow_partner(surface, Layout::fitted);
}

Placed Twins::fit_to_partners() const {
  Placed placed = later(Layout::rigid);
  for (std::size_t i = 0; i < after.all.size(); ++i) {
    const auto partner = partners.before_of(i);
    if (!partner) continue;
    const Surface& own = after.all[i];
    const Surface& other = before.all[*partner];
    if (longest_side(own.box) == 0 || longest_side(other.box) == 0) continue;
    Affine fit = before.bindings[before.parts[other.first_part].binding].rigid;
    fit.translate(other.box.center())
        .scale(longest_side(other.box) / longest_side(own.box))
        .translate(-own.box.center());
    for (std::size_t part = own.first_part; part < own.end_part; ++part) placed.axes[part] = fit.linear();
    for (Vertex vertex = own.first; vertex < own.end; ++vertex)
      placed.points[vertex] = fit * after.positions[vertex].cast<double>();
  }
  return placed;
}

bool Twins::is_settled(std::size_t surface) const {
  return trails_[surface].fitting == trails_[surface].twins.size();
}

void Twins::follow_partner(std::size_t surface, Layout layout) {
  const auto partner = partners.after_of(surface);
  if (!partner || !trails_[surface].has_gaps()) return;
  const Placed& placed = later(layout);
  // A box is itself off by the rounding, which adds to that of each vertex.
  const double rounding = after.all[*partner].rounding * unit_of(after.all[*partner], placed);
  follow(surface, layout, std::make_shared<const Cloud>(placed, after, std::array{*partner}),
         layout == Layout::fitted ? 2 * rounding : rounding);
}

void Twins::follow_all(Layout layout, std::span<const std::size_t> open) {
  std::shared_ptr<const Cloud> cloud;
  double rounding = 0;
  for (std::size_t surface = 0; surface < before.all.size() && !open.empty(); ++surface) {
    if (is_settled(surface)) continue;
    if (!cloud) {
      cloud = std::make_shared<const Cloud>(later(layout), after, open);
      for (const std::size_t other : open)
        rounding = std::max(rounding, after.all[other].rounding * unit_of(after.all[other], cloud->placed));
    }
    follow(surface, layout, cloud, rounding);
  }
}

void Twins::follow(std::size_t surface, Layout layout, std::shared_ptr<const Cloud> cloud, double rounding) {
  const Surface& own = before.all[surface];
  const Placed& placed = earlier(layout).placed;
  const double unit = unit_of(own, placed);
  Trail trail{layout, std::move(cloud), rounding + own.rounding * unit};
  trail.radius = trail.rounding + std::min(both.tolerance.metres, kSearchedShare * longest_side(own.box) * unit);
  const auto partner = partners.after_of(surface);
  const bool may_keep_order = partner && after.all[*partner].end - after.all[*partner].first == own.end - own.first;

  for (Vertex vertex = own.first; vertex < own.end; ++vertex) {
    const Eigen::Vector3d& point = placed.points[vertex];
    const auto cost_of = [&](Vertex other, double /*distance*/) {
      return weight_moved(before.holds_of(vertex), after.holds_of(other));
    };
    Cloud::Best best;
    // Most tools keep the order of the vertices, and then no tree has to be built.
    if (const Vertex same = may_keep_order ? after.all[*partner].first + (vertex - own.first) : kNoTwin;
        same != kNoTwin && (trail.cloud->placed.points[same] - point).norm() <= trail.radius)
      best = {same, cost_of(same, 0)};
    if (best.cost > kWeightRounding) {
      const Cloud::Best near = trail.crowded < kMostCrowded
                                   ? trail.cloud->best_near(point, trail.radius, kWeightRounding, cost_of)
                                   : Cloud::Best{.is_crowded = true};
      if (near.cost < best.cost || near.is_crowded) best = near;
      trail.crowded += near.is_crowded ? 1 : 0;
    }
    trail.twins.push_back(best.vertex);
    trail.found += best.vertex != kNoTwin ? 1 : 0;
    trail.fitting += best.cost <= kWeightRounding ? 1 : 0;
  }
  Trail& kept = trails_[surface];
  // A box fits any mesh in a few corners, so that layout has to account for most of the vertices.
  if (layout == Layout::fitted && 2 * trail.found <= trail.twins.size()) return;
  if (!kept.cloud || std::tie(trail.found, trail.fitting) > std::tie(kept.found, kept.fitting)) kept = std::move(trail);
}

}  // namespace rigcheck::diffing
