#include "ops/diff_rigs/meshes/morph_changes.hpp"

#include <fmt/format.h>

#include "base/limits.hpp"
#include "base/text/text.hpp"
#include "gltf/views/primitive.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/meshes/morph_match.hpp"

namespace rigcheck::diffing {
namespace {

using Names = std::vector<std::string>;
/// Holds the targets of one mesh by what became of them.
struct Outcome {
  Names lost = {};
  Names unnamed = {};
  Names emptied = {};
  Names reshaped = {};
  Names reweighted = {};
  Names unread = {};
  Names added = {};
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
  // Each node that shows a mesh has weights of its own, and all else is the same for them.
  if (!reported_.emplace(was.mesh, is.mesh).second) outcome = Outcome{.reweighted = std::move(outcome.reweighted)};
  outcome.report(twins_.before.label_of(surface), child_pointer("/meshes", was.mesh), changes_);
  return link;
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
