#include "ops/diff_rigs/meshes/skin_changes.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"

namespace rigcheck::diffing {
namespace {

/// A fainter weight may be lost to rounding, and says too little of its joint's bind matrix.
constexpr float kTellingWeight = 0.02F;
/// This stands for the distance to a place that is no number.
constexpr double kFarthest = 1e100;

/// Gives the node that has most weight in `a` over what it has in `b`.
std::uint32_t richest(std::span<const Hold> a, std::span<const Hold> b) {
  std::map<std::uint32_t, double> surplus;
  for (const Hold& hold : a) surplus[hold.node] += hold.weight;
  for (const Hold& hold : b) surplus[hold.node] -= hold.weight;
  return std::ranges::max_element(surplus, {}, [](const auto& entry) { return entry.second; })->first;
}

template <typename Key>
std::vector<std::pair<Key, double>> largest_first(const std::map<Key, double>& amounts) {
  std::vector<std::pair<Key, double>> sorted(amounts.begin(), amounts.end());
  std::ranges::stable_sort(sorted, std::greater(), &std::pair<Key, double>::second);
  return sorted;
}

}  // namespace

void SkinComparer::compare_weights(Vertex vertex, Vertex twin, bool is_copy) {
  const std::span<const Hold> holds = twins_.before.holds_of(vertex);
  const Part& part = twins_.before.part_of(vertex);
  const double moved = weight_moved(holds, twins_.after.holds_of(twin));
  if (moved <= kWeightRounding) return;
  // The weight of a node that is gone had to go somewhere, and the node is reported.
  const auto is_gone = [&](const Hold& hold) {
    return hold.node != Hold::kNothing && !twins_.both.nodes.after_of(hold.node);
  };
  if (std::ranges::any_of(holds, is_gone)) return;
  // A vertex can stray by about its moved weight times the size of its mesh.
  const double size =
      longest_side(twins_.before.all[part.surface].box) * mean_scale(twins_.before.bindings[part.binding].rigid);
  if (size > 0 && moved * size <= twins_.both.tolerance.metres) return;
  Reweighting& found = reweighted_[part.surface];
  ++(is_copy ? found.copies : found.vertices);
  if (moved > found.most) std::tie(found.most, found.worst, found.worst_twin) = std::tie(moved, vertex, twin);
}

bool SkinComparer::compare_copy(Vertex copy, const Trail& trail, const std::set<std::size_t>& origins) {
  const Cloud::Best best =
      twins_.earlier(trail.layout)
          .best_near(trail.cloud->placed.points[copy], trail.radius, kWeightRounding,
                     [&](Vertex vertex, double /*distance*/) {
                       if (!origins.contains(twins_.before.part_of(vertex).surface))
                         return std::numeric_limits<double>::infinity();
                       return weight_moved(twins_.before.holds_of(vertex), twins_.after.holds_of(copy));
                     });
  if (best.vertex == kNoTwin) return best.is_crowded;
  compare_weights(best.vertex, copy, true);
  return true;
}

template <typename Visit>
void SkinComparer::for_each_shift(Vertex vertex, Vertex twin, const Visit& visit) const {
  const Binding& was = twins_.before.bindings[twins_.before.part_of(vertex).binding];
  const Binding& is = twins_.after.bindings[twins_.after.part_of(twin).binding];
  const Eigen::Vector3d position = twins_.before.positions[vertex].cast<double>();
  const Eigen::Vector3d twin_position = twins_.after.positions[twin].cast<double>();
  const std::span<const Hold> twin_holds = twins_.after.holds_of(twin);
  for (const Hold& hold : twins_.before.holds_of(vertex)) {
    const auto same = std::ranges::lower_bound(twin_holds, hold.node, {}, &Hold::node);
    if (hold.weight < kTellingWeight || same == twin_holds.end() || same->node != hold.node) continue;
    if (hold.node != Hold::kNothing && !twins_.both.is_placed(hold.node)) continue;
    const Eigen::Vector3d place = was.at_rest[hold.slot] * position;
    if (!place.allFinite()) continue;
    // If the vertex is in its place with the bones as they were, only the rest pose has changed, which is reported.
    const double metres = std::min((is.at_rest[same->slot] * twin_position - place).norm(),
                                   (is.as_before[same->slot] * twin_position - place).norm());
    visit(hold.node, metres < kFarthest ? metres : kFarthest);
  }
}

double SkinComparer::misfit(Vertex vertex, Vertex twin) const {
  if (weight_moved(twins_.before.holds_of(vertex), twins_.after.holds_of(twin)) > kWeightRounding)
    return std::numeric_limits<double>::infinity();
  double most = 0;
  for_each_shift(vertex, twin, [&](std::uint32_t /*node*/, double metres) { most = std::max(most, metres); });
  return most;
}

void SkinComparer::compare(std::size_t surface) {
  const Surface& own = twins_.before.all[surface];
  const Trail& trail = twins_.trail_of(surface);
  const double allowed = twins_.both.tolerance.metres + trail.rounding;
  for (Vertex vertex = own.first; vertex < own.end; ++vertex) {
    const Vertex twin = twins_.twin_of(vertex);
    if (twin == kNoTwin) continue;
    if (!twins_.before.holds_of(vertex).empty() && twins_.after.holds_of(twin).empty()) broken_.insert(surface);
    if (misfit(vertex, twin) <= allowed) continue;
    // The twin may be only a close neighbour of the true one.
    const Cloud& earlier = twins_.earlier(trail.layout);
    const auto as_twin = [&](Vertex other, double /*distance*/) { return misfit(vertex, other); };
    if (trail.cloud->best_near(earlier.placed.points[vertex], trail.radius, allowed, as_twin).cost <= allowed) continue;
    // If vertices were taken out, this may be one of them, and its twin that of another in the same place.
    const auto as_origin = [&](Vertex other, double /*distance*/) { return misfit(other, twin); };
    if (trail.has_gaps() &&
        earlier.best_near(trail.cloud->placed.points[twin], trail.radius, allowed, as_origin).cost <= allowed)
      continue;
    compare_weights(vertex, twin, false);
    const bool is_skinned = twins_.before.part_of(vertex).is_skinned;
    const NodeIndex shown_by = twins_.after.all[twins_.after.part_of(twin).surface].instance->node;
    if (!is_skinned &&
        !(twins_.both.before.rig.nodes[own.instance->node].placed && twins_.both.after.rig.nodes[shown_by].placed))
      continue;
    for_each_shift(vertex, twin, [&](std::uint32_t node, double metres) {
      if (metres <= allowed) return;
      double& most = is_skinned ? rebound_[node] : moved_[surface];
      most = std::max(most, metres);
    });
  }
}

std::string SkinComparer::holder_label(std::uint32_t node) const {
  const std::size_t earlier = twins_.both.before.roles.size();
  if (node == Hold::kNothing) return "nothing that moves";
  return node < earlier ? twins_.both.before.label_of(node) : twins_.both.after.label_of(node - earlier);
}

void SkinComparer::report_weights(Changes& changes) const {
  std::vector<std::string> unskinned;
  for (const std::size_t surface : broken_) unskinned.push_back(twins_.before.label_of(surface));
  add_counted(changes, ChangeKind::lost, Topic::skin, std::exchange(unskinned, {}),
              "mesh now has a fault in its skin or its weights", "meshes now have a fault in their skin or weights");
  std::vector<std::string> rehung;
  for (const auto& [surface, found] : reweighted_) {
    const std::string label = twins_.before.label_of(surface);
    const bool was_skinned = twins_.before.part_of(found.worst).is_skinned;
    if (was_skinned && !twins_.after.part_of(found.worst_twin).is_skinned) {
      unskinned.push_back(label);
      continue;
    }
    const std::span<const Hold> was = twins_.before.holds_of(found.worst);
    const std::span<const Hold> is = twins_.after.holds_of(found.worst_twin);
    const std::uint32_t loser = richest(was, is);
    const std::string from = holder_label(loser);
    const std::string to = holder_label(richest(is, was));
    if (!was_skinned) {
      rehung.push_back(fmt::format("{} followed {}, and now follows {}", label, from, to));
      continue;
    }
    RigChange change{
        ChangeKind::changed, Topic::weights, "", {}, child_pointer("/meshes", twins_.before.all[surface].mesh)};
    change.message =
        fmt::format("the skin weights of {} differ at {}: up to {:.0f}% went from {} to {}", label,
                    counted(std::max(found.vertices, found.copies), "vertex", "vertices"), 100 * found.most, from, to);
    change.measure.weight = found.most;
    if (loser != Hold::kNothing) change.measure.node = {loser, twins_.both.before.rig.nodes[loser].name};
    changes.push_back(std::move(change));
  }
  add_counted(changes, ChangeKind::lost, Topic::skin, unskinned, "mesh is no longer skinned",
              "meshes are no longer skinned");
  add_counted(changes, ChangeKind::changed, Topic::mesh, rehung, "mesh follows another node",
              "meshes follow other nodes");
}

void SkinComparer::report_shifts(Changes& changes) const {
  if (const auto joints = largest_first(rebound_); !joints.empty()) {
    std::vector<std::string> items;
    items.reserve(joints.size());
    for (const auto& [node, metres] : joints)
      items.push_back(
          fmt::format("{} puts its vertices up to {} from where they were", holder_label(node), length_text(metres)));
    const auto [worst, metres] = joints.front();
    changes.push_back({ChangeKind::changed,
                       Topic::bind_pose,
                       "the bind pose differs at " + counted(joints.size(), "bone"),
                       std::move(items),
                       child_pointer("/nodes", worst),
                       {.node = NamedIndex{worst, twins_.both.before.rig.nodes[worst].name}, .metres = metres}});
  }
  std::vector<std::string> items;
  const auto surfaces = largest_first(moved_);
  items.reserve(surfaces.size());
  for (const auto& [surface, metres] : surfaces)
    items.push_back(fmt::format("{} is off by up to {}", twins_.before.label_of(surface), length_text(metres)));
  add_counted(changes, ChangeKind::changed, Topic::rest_pose, items, "mesh lies elsewhere at rest",
              "meshes lie elsewhere at rest");
  if (!surfaces.empty()) changes.back().measure.metres = surfaces.front().second;
}

void SkinComparer::report(Changes& changes) const {
  report_weights(changes);
  report_shifts(changes);
}

}  // namespace rigcheck::diffing
