#include "ops/diff_rigs/meshes/morph_changes.hpp"

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "gltf/views/primitive.hpp"
#include "json/pointer.hpp"

namespace rigcheck::diffing {
namespace {

using Names = std::vector<std::string>;
/// Each vertex of a surface has its offset here, in metres.
using Offsets = std::vector<Eigen::Vector3d>;

/// A target with no name to go by is tried in full against this many of the most similar ones.
constexpr std::size_t kTried = 3;
/// Past this many pairs of targets, those with no name are paired only by their order.
constexpr double kMostPairs = 1e6;

/// Holds the morph targets of one surface, or of some of its parts.
struct Targets {
  const Surfaces& surfaces;
  const Surface& surface;
  const Placed& placed;
  std::vector<std::size_t> parts;
  JsonRef json = surfaces.version.root["meshes"][surface.mesh];
  std::size_t count = morph_target_count(json);

  [[nodiscard]] Offsets offsets(std::size_t target) const {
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

  [[nodiscard]] bool is_readable(std::size_t target) const {
    return std::ranges::all_of(parts, [&](std::size_t index) {
      const Primitive& primitive = *surfaces.parts[index].primitive;
      const JsonRef reference = json["primitives"][primitive.index]["targets"][target]["POSITION"];
      if (!reference || primitive.morph_offsets[target]) return true;
      const auto& data = surfaces.version.analysis.document.accessor(reference).data;
      return data && data->is_placeholder();
    });
  }

  /// Gives where a target acts and which way, which hardly depends on the order or the number of the vertices.
  [[nodiscard]] Eigen::Matrix<double, 6, 1> summary(std::size_t target) const {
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

  [[nodiscard]] std::size_t work() const {
    std::size_t vertices = surface.end - surface.first;
    for (const std::size_t index : parts) vertices += surfaces.parts[index].primitive->positions.count;
    return vertices + 1;
  }
};

double reach_of(const Offsets& offsets) {
  double most = 0;
  for (const Eigen::Vector3d& offset : offsets) most = std::max(most, offset.squaredNorm());
  return std::sqrt(most);
}

struct TargetPairs {
  const Targets& before;
  const Targets& after;
  const Twins& twins;
  const Trail& trail;
  double allowed = twins.both.tolerance.metres + trail.rounding;
  /// Each later vertex has an earlier one in its place here, or kNoTwin if it is new or came from elsewhere.
  OnDemand<std::vector<Vertex>> origins{[this] { return find_origins(); }};

  [[nodiscard]] bool is_compared(Vertex earlier) const {
    return std::ranges::binary_search(before.parts, std::size_t{twins.before.part_numbers[earlier]});
  }

  [[nodiscard]] std::vector<Vertex> find_origins() const {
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

  /// One copy of a vertex along a seam may move as it did while another tears away. So each later vertex has to move
  /// as some earlier one in its place did. Gives the most by which one does not, if that is over `most`.
  [[nodiscard]] double tear(const Offsets& was, const Offsets& is, double most) const {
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

  /// Says whether some earlier vertex in the place of `twin` moves as it does. One that was taken out of the mesh may
  /// have found the twin of that one.
  [[nodiscard]] bool has_other_origin(Vertex twin, const Offsets& was, const Offsets& is) const {
    if (!after.surface.contains(twin)) return false;
    const auto cost_of = [&](Vertex other, double /*distance*/) {
      if (!before.surface.contains(other)) return std::numeric_limits<double>::infinity();
      return (is[twin - after.surface.first] - was[other - before.surface.first]).norm();
    };
    return twins.earlier(trail.layout).best_near(after.placed.points[twin], trail.radius, allowed, cost_of).cost <=
           allowed;
  }

  /// Gives the most by which two targets move a vertex and its twin differently, in metres. It is infinite if that
  /// cannot be told, because too many vertices lie in one place.
  [[nodiscard]] double difference(const Offsets& was, const Offsets& is) const {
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

  void pair_by_effect(Pairs& pairs) const {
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

  [[nodiscard]] Pairs find(bool may_read) const {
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
};

/// Holds the targets of one mesh by what became of them.
struct Outcome {
  Names lost;
  Names unnamed;
  Names emptied;
  Names reshaped;
  Names reweighted;
  Names unread;
  Names added;
  std::size_t renumbered = 0;
  double most = 0;  ///< A reshaped target moves a vertex at most this many metres differently.

  void judge_shape(const std::string& label, const TargetPairs& finder, const Offsets& was, const Offsets& is) {
    const double gap = finder.difference(was, is);
    if (!std::isfinite(gap)) {
      unread.push_back(label);
    } else if (gap > finder.allowed) {
      reshaped.push_back(fmt::format("{} is off by up to {}", label, length_text(gap)));
      most = std::max(most, gap);
    } else if (finder.trail.has_gaps() && reach_of(is) <= finder.allowed && reach_of(was) > 2 * finder.allowed) {
      emptied.push_back(label);
    }
  }

  void report(const std::string& mesh, const std::string& pointer, Changes& changes) const {
    const auto add = [&](ChangeKind kind, const Names& items, std::string_view one, std::string_view several) {
      if (items.empty()) return;
      changes.push_back(
          {kind, Topic::morph_target,
           fmt::format("{} of {}{}", counted(items.size(), "morph target"), mesh, items.size() == 1 ? one : several),
           items, pointer});
    };
    add(ChangeKind::lost, lost, " is gone", " are gone");
    add(ChangeKind::lost, unnamed, " no longer has its name", " no longer have their names");
    add(ChangeKind::lost, emptied, " has lost the vertices that it moved", " have lost the vertices that they moved");
    add(ChangeKind::changed, reshaped, " moves the vertices differently", " move the vertices differently");
    if (!reshaped.empty()) changes.back().measure.metres = most;
    add(ChangeKind::changed, reweighted, " has another weight at rest", " have other weights at rest");
    add(ChangeKind::unchecked, unread, ", for a fault or a limit", ", for a fault or a limit");
    add(ChangeKind::added, added, "", "");
    if (renumbered > 0) {
      changes.push_back({ChangeKind::note,
                         Topic::morph_target,
                         fmt::format("the morph targets of {} were renumbered", mesh),
                         {},
                         pointer});
    }
  }
};

}  // namespace

MorphComparer::MorphComparer(const Twins& twins, Changes& changes)
    : twins_(twins), changes_(changes), budget_(limits::kScannedBytes) {}

MeshLink MorphComparer::compare(std::size_t surface, std::size_t heir, std::span<const std::size_t> parts) {
  const Surface& was = twins_.before.all[surface];
  const Surface& is = twins_.after.all[heir];
  const Trail& trail = twins_.trail_of(surface);
  const Placed nowhere;
  const bool has_twins = !parts.empty();
  const Targets before{twins_.before, was, has_twins ? twins_.earlier(trail.layout).placed : nowhere,
                       std::vector(parts.begin(), parts.end())};
  Targets after{twins_.after, is, has_twins ? trail.cloud->placed : nowhere, {}};
  MeshLink link{is.instance->node};
  if (before.count == 0 && after.count == 0) return link;
  for (std::size_t part = is.first_part; has_twins && part < is.end_part; ++part) after.parts.push_back(part);

  const double work =
      static_cast<double>(before.work() + after.work()) * static_cast<double>(before.count + after.count);
  const bool may_read = has_twins && budget_.spend(static_cast<std::size_t>(std::min(work, 2e9)));
  const TargetPairs finder{before, after, twins_, trail};
  const Pairs pairs = finder.find(may_read);
  Outcome outcome;
  for (std::size_t target = 0; target < before.count; ++target) {
    const std::string label = target_label(before.json, target);
    const std::string_view name = target_name(before.json, target);
    const Offsets offsets = may_read ? before.offsets(target) : Offsets();
    const auto other = pairs.after_of(target);
    link.targets.push_back({other, reach_of(offsets)});
    if (!other) {
      // The parts of a split mesh keep only the targets that move them.
      const bool is_split = parts.size() < was.end_part - was.first_part && may_read;
      if (!is_split || link.targets.back().reach > 0) outcome.lost.push_back(label);
      continue;
    }
    if (*other != target) ++outcome.renumbered;
    if (const std::string_view now = target_name(after.json, *other); !name.empty() && now != name)
      outcome.unnamed.push_back(now.empty() ? label : fmt::format("{} is now {}", label, quote(now)));
    const double weight = rest_weight(twins_.both.before.root, was.instance->node, target);
    const double weight_now = rest_weight(twins_.both.after.root, is.instance->node, *other);
    if (weight_shows(std::abs(weight - weight_now), link.targets.back(), twins_.both.tolerance))
      outcome.reweighted.push_back(fmt::format("{} went from {:g} to {:g}", label, weight, weight_now));
    const bool is_read = may_read && before.is_readable(target);
    if (is_read) {
      outcome.judge_shape(label, finder, offsets, after.offsets(*other));
    } else {
      outcome.unread.push_back(label);
    }
  }
  for (const std::size_t other : pairs.free_after()) outcome.added.push_back(target_label(after.json, other));
  if (reported_.emplace(was.mesh, is.mesh).second || !outcome.reweighted.empty())
    outcome.report(twins_.before.label_of(surface), child_pointer("/meshes", was.mesh), changes_);
  return link;
}

std::string_view target_name(JsonRef mesh, std::size_t target) {
  // Where a tool finds no name on the mesh, it may write the target's number there.
  const std::string_view name = mesh["extras"]["targetNames"][target].text();
  if (!name.empty() && parse_index(name) != target) return name;
  return mesh["primitives"][0]["extras"]["targetNames"][target].text();
}

std::string target_label(JsonRef mesh, std::size_t target) {
  return label("morph target", target_name(mesh, target), target);
}

double rest_weight(JsonRef root, NodeIndex node, std::size_t target) {
  const JsonRef json = root["nodes"][node];
  const JsonRef owner = json["weights"] ? json : root["meshes"].at(json["mesh"].index());
  const double weight = owner["weights"][target].number().value_or(0);
  return std::abs(weight) < std::numeric_limits<float>::max() ? weight : 0;
}

bool weight_shows(double difference, const MeshLink::Target& target, const WorldError& tolerance) {
  // Morph weights are often stored in bytes. A target that moves no vertex may still change the normals.
  constexpr double kRounding = 0.005;
  return difference > kRounding && (target.reach == 0 || difference * target.reach > tolerance.metres);
}

}  // namespace rigcheck::diffing
