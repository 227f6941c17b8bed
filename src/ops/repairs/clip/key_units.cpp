// This repair brings the position keys of clips into the units of their skeleton.
#include "analysis/key_units.hpp"

#include <set>

#include <fmt/format.h>

#include "base/median.hpp"
#include "base/text/text.hpp"
#include "ops/repairs/clip/channel_edits.hpp"
#include "ops/repairs/planners.hpp"
#include "rig/channel_keys.hpp"

namespace rigcheck {
namespace {

constexpr double kCentimetres = 100;
constexpr double kInches = 100 / 2.54;
/// Most bones keep their length, so this many tracks give a factor that does not depend on the pose.
constexpr std::size_t kTellingTracks = 3;

/// Holds the position tracks of one clip on one skeleton.
struct Tracks {
  const Clip* clip = nullptr;
  std::vector<const Channel*> off = {};
  std::vector<double> factors = {};  ///< Each track that is off is about so many times too long, or too short.
  std::size_t sound = 0;
  std::vector<const Channel*> at_origin = {};  ///< These nodes have no offset at rest to hold their keys against.
};

Tracks sort_tracks(RepairInput& input, const UnitsMismatch& mismatch) {
  const Analysis& analysis = input.analysis;
  Tracks tracks{mismatch.clip};
  for (const Channel& channel : mismatch.clip->channels) {
    if (channel.property != Property::translation ||
        analysis.tree().root_of(channel.node) != analysis.tree().root_of(mismatch.channel->node))
      continue;
    input.spend(channel.times.size());
    std::vector<double> lengths(channel.times.size());
    for (std::size_t key = 0; key < lengths.size(); ++key) lengths[key] = key_value(channel, key).norm();
    const double at_rest = analysis.rig().nodes[channel.node].rest.translation.norm();
    if (!(at_rest > 0)) {
      if (std::ranges::max(lengths) > 0) tracks.at_origin.push_back(&channel);
      continue;
    }
    const auto factor = [&](double length) { return mismatch.factor > 1 ? length / at_rest : at_rest / length; };
    // A node may travel far, so its nearest key says whether it is closer to the other unit than to its own.
    const double nearest = factor(std::ranges::min(lengths));
    if (std::isfinite(nearest) && nearest > std::sqrt(kCentimetres)) {
      tracks.off.push_back(&channel);
      tracks.factors.push_back(nearest);
    } else {
      ++tracks.sound;
    }
  }
  return tracks;
}

/// Hips alone are lower in a crouch and higher in a jump, so few tracks are taken to be in centimetres unless they are
/// close to inches.
double likeliest_factor(std::vector<double> factors, bool is_telling) {
  const double factor = factors.empty() ? kCentimetres : median_of(std::move(factors));
  if (std::abs(factor / kInches - 1) < 0.1) return kInches;
  return is_telling && std::abs(factor / kCentimetres - 1) > 0.1 ? factor : kCentimetres;
}

void scale_keys(RepairInput& input, const Clip& clip, const Channel& channel, double scale, ChannelEdits& edits) {
  // Integers could not hold the result.
  const AccessorData* stored = sampler_of(input, clip, channel).values;
  if (stored == nullptr || stored->format.component != ComponentType::float32) return;
  if (std::vector<float>* values = edits.values_of(clip, channel)) {
    for (float& number : *values) number = static_cast<float>(number * scale);
  }
}

std::string origin_text(const Rig& rig, const std::set<NodeIndex>& nodes, std::string_view done) {
  if (nodes.empty()) return "";
  std::vector<std::string> labels;
  labels.reserve(nodes.size());
  for (const NodeIndex node : nodes) labels.push_back(node_label(rig, node));
  return fmt::format("; nothing shows the unit of the keys of {}, which were {}", listed(labels, "and", 3), done);
}

/// One finding stands for `first` and all the other clips that are off in the same way.
std::optional<Mending> convert_units(Workshop& workshop, const Clip& first) {
  const std::vector<UnitsMismatch>& mismatches = workshop.input.analysis.units_mismatches();
  const bool are_larger = std::ranges::find(mismatches, &first, &UnitsMismatch::clip)->factor > 1;
  std::vector<Tracks> clips;
  std::vector<double> pooled;
  for (const UnitsMismatch& mismatch : mismatches) {
    if ((mismatch.factor > 1) != are_larger) continue;
    const Tracks& tracks = clips.emplace_back(sort_tracks(workshop.input, mismatch));
    if (tracks.off.size() < kTellingTracks) std::ranges::copy(tracks.factors, std::back_inserter(pooled));
  }
  const double usual = likeliest_factor(std::move(pooled), false);

  ChannelEdits edits(workshop);
  std::set<std::string> scales;
  std::set<NodeIndex> taken_along;
  std::set<NodeIndex> left_alone;
  for (const Tracks& tracks : clips) {
    const double factor = tracks.off.size() < kTellingTracks ? usual : likeliest_factor(tracks.factors, true);
    const double scale = are_larger ? 1 / factor : factor;
    scales.insert(fmt::format("{:.4g}", scale));
    for (const Channel* channel : tracks.off) scale_keys(workshop.input, *tracks.clip, *channel, scale, edits);
    // A root that rests at the origin goes with most of the skeleton that it carries.
    const bool is_mostly_off = tracks.off.size() >= tracks.sound;
    for (const Channel* channel : tracks.at_origin) {
      (is_mostly_off ? taken_along : left_alone).insert(channel->node);
      if (is_mostly_off) scale_keys(workshop.input, *tracks.clip, *channel, scale, edits);
    }
  }
  const Rig& rig = workshop.input.analysis.rig();
  return edits.store(fmt::format("scaled the position keys of {} by {}{}{}{}", counted(edits.tracks(), "track"),
                                 listed(std::vector(scales.begin(), scales.end()), "or", 3),
                                 clips.size() > 1 ? ", here and in " + counted(clips.size() - 1, "other clip") : "",
                                 origin_text(rig, taken_along, "scaled too"), origin_text(rig, left_alone, "left")));
}

}  // namespace

Offer plan_key_units(const Fault& fault) {
  return plan_for_clip(fault, convert_units);
}

}  // namespace rigcheck
