#include "ops/diff_rigs/clips/track_changes.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/subjects.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/clips/motion.hpp"
#include "ops/diff_rigs/meshes/morph_changes.hpp"

namespace rigcheck::diffing {
namespace {

/// The numbers that pointers drive have all kinds of units, so they may differ by this share of their range, or of 1.
constexpr double kPointerRounding = 0.005;

Channel constant_curve(double value) {
  return NumberTrack{.times = SharedFloats(std::vector{0.0F}),
                     .values = SharedFloats(std::vector{static_cast<float>(value)}),
                     .width = 1}
      .curve(0);
}

struct CurveGap {
  double amount = 0;
  double time = 0;
};

CurveGap gap_between(const Channel& a, const Channel& b) {
  if (has_same_keys(a, b)) return {};
  const auto timing = [](const Channel& curve) { return clip_take({0, "", curve.times.back(), {curve}})->timing(); };
  const bool has_splines =
      a.interpolation == Interpolation::cubic_spline || b.interpolation == Interpolation::cubic_spline;
  CurveGap gap;
  for (const double time : times_to_compare(timing(a), timing(b), has_splines)) {
    if (const double amount = std::abs(number_at(a, time) - number_at(b, time)); amount > gap.amount)
      gap = {amount, time};
  }
  return gap;
}

bool varies(const NumberTrack& track) {
  return track.range() > kPointerRounding;
}

/// Gives the largest gap between a track and `other`, or without one, between the track and the stored value.
CurveGap gap_of_track(const NumberTrack& track, const NumberTrack* other, JsonRef stored) {
  CurveGap worst;
  for (std::size_t i = 0; i < track.width; ++i) {
    // With no keys and no stored value, the property has a default that only its extension knows.
    const double fixed = (stored.is_array() ? stored[i] : stored).number().value_or(1e30);
    const CurveGap gap = gap_between(
        track.curve(i), other != nullptr ? other->curve(i) : constant_curve(std::clamp(fixed, -1e30, 1e30)));
    if (gap.amount > worst.amount) worst = gap;
  }
  return worst;
}

std::string property_label(JsonRef root, std::string_view pointer) {
  const std::string subject = Subjects(root).of(pointer);
  return subject.empty() ? quote(pointer) : quote(pointer_tokens(pointer).back()) + " of " + subject;
}

/// Finds the tracks of morph weights by their node and their first target.
class MorphTracks {
 public:
  explicit MorphTracks(const std::vector<NumberTrack>& tracks) {
    for (const NumberTrack& track : tracks) {
      if (track.node) tracks_[{*track.node, track.first_target}] = &track;
    }
  }

  /// Gives null if no track drives the weight. A track that cannot be read may drive any.
  [[nodiscard]] const NumberTrack* find(NodeIndex node, std::size_t target) const {
    for (const std::size_t first : {target, std::size_t{0}}) {
      const auto found = tracks_.find({node, first});
      if (found != tracks_.end() && (found->second->width == 0 || target - first < found->second->width))
        return found->second;
    }
    return nullptr;
  }

 private:
  std::map<std::pair<NodeIndex, std::size_t>, const NumberTrack*> tracks_;
};

}  // namespace

struct TrackComparer::Outcome {
  std::vector<std::string> lost;
  std::vector<std::string> changed;
  std::vector<std::string> added;
  std::size_t unread = 0;
  ChangeSize worst;

  void add(bool is_lost, const std::string& what, const CurveGap& gap) {
    if (is_lost) {
      lost.push_back(what);
      return;
    }
    changed.push_back(fmt::format("{} is off by {:.3g} at {:.3f} s", what, gap.amount, gap.time));
    if (gap.amount > worst.weight) std::tie(worst.weight, worst.time) = std::tie(gap.amount, gap.time);
  }

  void report(const Clip& clip, Topic topic, std::string_view one, std::string_view several, Changes& changes) {
    const std::string pointer = child_pointer("/animations", clip.animation);
    const std::string label = clip_label(clip);
    worst.clip = {clip.animation, clip.name};
    if (!lost.empty()) {
      changes.push_back({ChangeKind::lost,
                         topic,
                         fmt::format("{} no longer animates {}", label, counted(lost.size(), one, several)),
                         lost,
                         pointer,
                         {worst.clip}});
    }
    if (!changed.empty()) {
      changes.push_back({ChangeKind::changed, topic,
                         fmt::format("{} animates {} differently", label, counted(changed.size(), one, several)),
                         changed, pointer, worst});
    }
    if (!added.empty()) {
      changes.push_back({ChangeKind::added,
                         topic,
                         fmt::format("keys for {} in {}", counted(added.size(), one, several), label),
                         added,
                         pointer,
                         {worst.clip}});
    }
    if (unread > 0) {
      changes.push_back(
          {ChangeKind::unchecked,
           topic,
           fmt::format("the keys of {} in {}, which cannot be read", counted(unread, one, several), label),
           {},
           pointer,
           {worst.clip}});
    }
  }
};

TrackComparer::TrackComparer(const Objects& objects)
    : objects_(objects), before_(objects.both.before), after_(objects.both.after) {
  for (NodeIndex node = 0; node < objects.links.size(); ++node) {
    for (const MeshLink& link : objects.links[node]) origins_[link.node].push_back(node);
  }
}

void TrackComparer::compare(const Clip& before, const Clip& after, Changes& changes) {
  const Tracks earlier = before_.tracks_of(before.animation);
  const Tracks later = after_.tracks_of(after.animation);
  has_seen_motion_ = std::ranges::any_of(earlier, varies);
  Outcome morphs;
  compare_morphs(earlier, later, morphs);
  morphs.report(before, Topic::morph_motion, "morph target", "morph targets", changes);
  Outcome pointers;
  compare_pointers(earlier, later, pointers);
  pointers.report(before, Topic::property_motion, "property", "properties", changes);
}

void TrackComparer::compare_morphs(const Tracks& earlier, const Tracks& later, Outcome& found) {
  const Comparison& both = objects_.both;
  std::set<NodeIndex> nodes;
  for (const NumberTrack& track : earlier) {
    if (track.node) nodes.insert(*track.node);
  }
  for (const NumberTrack& track : later) {
    if (const auto origins = track.node ? origins_.find(*track.node) : origins_.end(); origins != origins_.end())
      nodes.insert(origins->second.begin(), origins->second.end());
  }
  const MorphTracks tracks_before(earlier);
  const MorphTracks tracks_after(later);
  const auto curve_of = [](const NumberTrack* track, JsonRef root, NodeIndex node, std::size_t target) {
    return track != nullptr ? track->curve(target - track->first_target)
                            : constant_curve(rest_weight(root, node, target));
  };
  for (const NodeIndex node : nodes) {
    const JsonRef mesh = both.before.root["meshes"].at(both.before.root["nodes"][node]["mesh"].index());
    for (const MeshLink& link : objects_.links[node]) {
      for (std::size_t target = 0; target < link.targets.size(); ++target) {
        // The keys of a target that is gone go with it, and the target is reported.
        const auto other = link.targets[target].index;
        if (!other) continue;
        const NumberTrack* was = tracks_before.find(node, target);
        const NumberTrack* is = tracks_after.find(link.node, *other);
        if (was == nullptr && is == nullptr) continue;
        const std::string what = target_label(mesh, target) + " of " + both.before.label_of(node);
        if (was != nullptr && was->width == 0) {
          ++found.unread;
        } else if (is != nullptr && is->width == 0) {
          found.add(true, what + ", whose keys cannot be read", {});
        } else if (const CurveGap gap = gap_between(curve_of(was, both.before.root, node, target),
                                                    curve_of(is, both.after.root, link.node, *other));
                   weight_shows(gap.amount, link.targets[target], both.tolerance)) {
          found.add(is == nullptr, what, gap);
        }
      }
    }
  }
}

void TrackComparer::compare_pointers(const Tracks& earlier, const Tracks& later, Outcome& found) {
  const JsonRef root = objects_.both.before.root;
  std::map<std::string_view, const NumberTrack*> by_pointer;
  for (const NumberTrack& track : later) by_pointer[track.pointer] = &track;
  std::set<std::string_view> paired;
  for (const NumberTrack& was : earlier) {
    if (was.node) continue;
    if (was.width == 0) {
      ++found.unread;
      paired.insert(was.pointer);
      continue;
    }
    const std::vector<std::string> tokens = pointer_tokens(was.pointer);
    std::string pointer(was.pointer);
    if (const auto index = tokens.size() > 2 ? parse_index(tokens[1]) : std::nullopt) {
      pointer = child_pointer(child_pointer("", tokens[0]), objects_.counterpart(tokens[0], *index).value_or(*index));
      for (const std::string& token : std::span(tokens).subspan(2)) pointer = child_pointer(pointer, token);
    }
    const auto entry = by_pointer.find(pointer);
    const NumberTrack* is = entry != by_pointer.end() && entry->second->width == was.width ? entry->second : nullptr;
    if (entry != by_pointer.end()) paired.insert(entry->first);
    const CurveGap worst = gap_of_track(was, is, objects_.both.after.root.at_pointer(pointer));
    if (worst.amount > kPointerRounding * std::max(1.0, was.range()))
      found.add(is == nullptr, property_label(root, was.pointer), worst);
  }
  for (const NumberTrack& is : later) {
    if (!is.node && !paired.contains(is.pointer) && varies(is))
      found.added.push_back(property_label(objects_.both.after.root, is.pointer));
  }
}

}  // namespace rigcheck::diffing
