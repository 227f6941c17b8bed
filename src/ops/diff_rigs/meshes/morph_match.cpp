#include "ops/diff_rigs/meshes/morph_match.hpp"

namespace rigcheck::diffing {
namespace {

/// A target with no name to go by is tried in full against this many of the most similar ones.
constexpr std::size_t kTried = 3;
/// Past this many pairs of targets, those with no name are paired only by their order.
constexpr double kMostPairs = 1e6;

}  // namespace

Offsets Targets::offsets(std::size_t target) const {
  Offsets all(surface.end - surface.first, Eigen::Vector3d::Zero());
  for (const std::size_t index : parts) {
    const Part& part = surfaces.parts[index];
    const auto& stored = part.primitive->morph_offsets;
    if (target >= stored.size() || !stored[target]) continue;
    const std::vector<float> numbers = read_floats(*stored[target]);
    for (Vertex vertex = part.first; vertex < part.end; ++vertex) {
      const Eigen::Vector3f offset(&numbers[3 * std::size_t{surfaces.stored[vertex]}]);
      if (offset.allFinite()) all[vertex - surface.first] = placed.axes[index] * offset.cast<double>();
    }
  }
  return all;
}

bool Targets::is_readable(std::size_t target) const {
  return std::ranges::all_of(parts, [&](std::size_t index) {
    const Primitive& primitive = *surfaces.parts[index].primitive;
    const JsonRef reference = json["primitives"][primitive.index]["targets"][target]["POSITION"];
    if (!reference || primitive.morph_offsets[target]) return true;
    const auto& data = surfaces.version.analysis.document.accessor(reference).data;
    return data && data->is_placeholder();
  });
}

Eigen::Matrix<double, 6, 1> Targets::summary(std::size_t target) const {
  Eigen::Matrix<double, 6, 1> sum = Eigen::Matrix<double, 6, 1>::Zero();
  double total = 0;
  const Offsets all = offsets(target);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const double weight = all[i].squaredNorm();
    sum.head<3>() += weight * placed.points[surface.first + i];
    sum.tail<3>() += weight * all[i];
    total += weight;
  }
  if (total > 0) sum /= total;
  return sum.allFinite() ? sum : sum.Zero();
}

std::size_t Targets::work() const {
  std::size_t vertices = surface.end - surface.first;
  for (const std::size_t index : parts) vertices += surfaces.parts[index].primitive->positions.count;
  return vertices + 1;
}

double reach_of(const Offsets& offsets) {
  double most = 0;
  for (const Eigen::Vector3d& offset : offsets) most = std::max(most, offset.squaredNorm());
  return std::sqrt(most);
}

bool TargetPairs::is_compared(Vertex earlier) const {
  return std::ranges::binary_search(before.parts, std::size_t{twins.before.part_numbers[earlier]});
}

std::vector<Vertex> TargetPairs::find_origins() const {
  std::vector<Vertex> found(after.surface.end - after.surface.first, kNoTwin);
  for (Vertex vertex = before.surface.first; vertex < before.surface.end; ++vertex) {
    const Vertex twin = twins.twin_of(vertex);
    if (after.surface.contains(twin) && is_compared(vertex)) found[twin - after.surface.first] = vertex;
  }
  const auto cost_of = [&](Vertex other, double distance) {
    return is_compared(other) ? distance : std::numeric_limits<double>::infinity();
  };
  for (std::size_t i = 0, crowded = 0; i < found.size() && crowded < kMostCrowded; ++i) {
    if (found[i] != kNoTwin) continue;
    const Cloud::Best near =
        twins.earlier(trail.layout)
            .best_near(after.placed.points[after.surface.first + i], trail.radius, trail.radius, cost_of);
    found[i] = near.vertex;
    crowded += near.is_crowded ? 1 : 0;
  }
  return found;
}

double TargetPairs::tear(const Offsets& was, const Offsets& is, double most) const {
  const std::vector<Vertex>& origin_of = origins();
  for (std::size_t i = 0; i < origin_of.size(); ++i) {
    if (origin_of[i] == kNoTwin) continue;
    const auto cost_of = [&](Vertex other, double /*distance*/) {
      if (is_compared(other)) return (is[i] - was[other - before.surface.first]).norm();
      // The vertex may have come from another mesh that was merged into this one, and is judged with that.
      return after.surface.contains(twins.twin_of(other)) ? 0 : std::numeric_limits<double>::infinity();
    };
    const double enough = std::max(allowed, most);
    if (cost_of(origin_of[i], 0) <= enough) continue;
    const Cloud::Best near =
        twins.earlier(trail.layout)
            .best_near(after.placed.points[after.surface.first + i], trail.radius, enough, cost_of);
    if (near.is_crowded) return near.cost;
    if (near.cost > enough && std::isfinite(near.cost)) most = near.cost;
  }
  return most;
}

bool TargetPairs::has_other_origin(Vertex twin, const Offsets& was, const Offsets& is) const {
  if (!after.surface.contains(twin)) return false;
  const auto cost_of = [&](Vertex other, double /*distance*/) {
    if (!before.surface.contains(other)) return std::numeric_limits<double>::infinity();
    return (is[twin - after.surface.first] - was[other - before.surface.first]).norm();
  };
  return twins.earlier(trail.layout).best_near(after.placed.points[twin], trail.radius, allowed, cost_of).cost <=
         allowed;
}

double TargetPairs::difference(const Offsets& was, const Offsets& is) const {
  double most = 0;
  for (const std::size_t index : before.parts) {
    for (Vertex vertex = twins.before.parts[index].first; vertex < twins.before.parts[index].end; ++vertex) {
      const Vertex twin = twins.twin_of(vertex);
      if (twin == kNoTwin) continue;
      const auto cost_of = [&](Vertex other, double /*distance*/) {
        if (!after.surface.contains(other)) return std::numeric_limits<double>::infinity();
        return (is[other - after.surface.first] - was[vertex - before.surface.first]).norm();
      };
      double cost = cost_of(twin, 0);
      // Closed lips lie in one place and have the same weights, and only the morph targets tell them apart.
      if (const double enough = std::max(allowed, most); cost > enough) {
        const Cloud::Best near = trail.cloud->best_near(before.placed.points[vertex], trail.radius, enough, cost_of);
        if (near.is_crowded) return near.cost;
        cost = std::min(cost, near.cost);
        if (cost > enough && trail.has_gaps() && has_other_origin(twin, was, is)) continue;
      }
      if (std::isfinite(cost)) most = std::max(most, cost);
    }
  }
  return tear(was, is, most);
}

void TargetPairs::pair_by_effect(Pairs& pairs) const {
  for (const std::size_t target : pairs.free_before()) {
    if (target < after.count && !pairs.before_of(target) &&
        difference(before.offsets(target), after.offsets(target)) <= trail.rounding)
      pairs.add(target, target);
  }
  const std::vector<std::size_t> free = pairs.free_before();
  const std::vector<std::size_t> others = pairs.free_after();
  if (free.empty() || static_cast<double>(free.size()) * static_cast<double>(others.size()) > kMostPairs) return;
  std::vector<Eigen::Matrix<double, 6, 1>> summaries(after.count);
  for (const std::size_t other : others) summaries[other] = after.summary(other);
  std::vector<std::tuple<double, std::size_t, std::size_t>> offers;
  for (const std::size_t target : free) {
    const auto summary = before.summary(target);
    const Offsets was = before.offsets(target);
    std::vector<std::size_t> likely = others;
    std::ranges::stable_sort(likely, {}, [&](std::size_t other) { return (summaries[other] - summary).norm(); });
    likely.resize(std::min(likely.size(), kTried));
    for (const std::size_t other : likely) {
      if (const double gap = difference(was, after.offsets(other)); gap <= allowed)
        offers.emplace_back(gap, target, other);
    }
  }
  std::ranges::sort(offers);
  for (const auto& [gap, target, other] : offers) pairs.add(target, other);
}

Pairs TargetPairs::find(bool may_read) const {
  Pairs pairs(before.count, after.count);
  const auto name = [](const Targets& of) {
    return [&of](std::size_t target) { return key_of_name(target_name(of.json, target)); };
  };
  pairs.add_unique(name(before), name(after));
  if (may_read) pair_by_effect(pairs);
  pairs.add_in_order(name(before), name(after));
  // What is left in the same slot is the same target, unless both have names or the slots have shifted.
  for (const std::size_t target : pairs.free_before()) {
    const bool are_named = !target_name(before.json, target).empty() && !target_name(after.json, target).empty();
    if (target < after.count && !are_named && (before.count <= after.count || !may_read)) pairs.add(target, target);
  }
  return pairs;
}

}  // namespace rigcheck::diffing
