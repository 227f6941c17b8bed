// This rule plays the clips in which a humanoid travels, to see whether its feet hold the ground.
#include <algorithm>

#include "analysis/key_units.hpp"
#include "animate/feet/foot_slide.hpp"
#include "rig/channel_keys.hpp"
#include "rig/humanoid_faults.hpp"
#include "rules/clip/clip_sampler.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

// These two are shares of the leg's length.
constexpr double kLeastTravel = 1;
constexpr double kLeastSlip = 0.25;
/// The slip also has to be this share of the travel, since a little adds up over a long walk.
constexpr double kLeastShare = 0.2;

bool ends_elsewhere(const Channel& channel) {
  return channel.property == Property::translation && distance_between_keys(channel, 0, channel.times.size() - 1) > 0;
}

std::optional<HumanoidRest> standing_humanoid(const Rig& rig, const Humanoid& humanoid) {
  if (!missing_required_bones(humanoid).empty() || !find_humanoid_faults(rig, humanoid).empty()) return std::nullopt;
  for (const BoneInfo& info : all_bones()) {
    const auto node = humanoid.nodes[info.bone];
    if (node ? !rig.nodes[*node].placed : info.is_required) return std::nullopt;
  }
  return HumanoidRest(rig, humanoid);
}

/// Adds up how far the keys take the hips and the nodes above them, which tells cheaply that a clip stays in place.
double keyed_travel(const Analysis& analysis, const Clip& clip, NodeIndex hips) {
  double metres = 0;
  for (const Channel& channel : clip.channels) {
    if (!ends_elsewhere(channel) || (channel.node != hips && !analysis.hierarchy().is_ancestor(channel.node, hips)))
      continue;
    metres += (parent_world(analysis.rig(), analysis.rest(), channel.node).linear() * way_of(channel).head<3>()).norm();
  }
  return metres;
}

/// A character that falls down or crawls also gets somewhere, but it is not walking.
bool is_upright(const HumanoidRest& rest, const Pose& pose) {
  const auto height = [&](const Pose& in) {
    const auto y = [&](Bone bone) { return in.world[rest.node(bone)].translation().y(); };
    return y(Bone::hips) - std::min(y(Bone::left_foot), y(Bone::right_foot));
  };
  return height(pose) > height(rest.pose()) / 3;
}

}  // namespace

void check_sliding_feet(RuleContext& context) {
  if (!context.root["animations"]) return;
  const Rig& rig = context.rig();
  const auto may_travel = [](const Clip& clip) { return std::ranges::any_of(clip.channels, ends_elsewhere); };
  const auto rest =
      std::ranges::any_of(rig.clips(), may_travel) ? standing_humanoid(rig, context.analysis.humanoid()) : std::nullopt;
  if (!rest || !(rest->leg_length() > 0)) return;
  const double leg = rest->leg_length();
  FootTrail trail(*rest);
  ClipSampler sampler(context.analysis, trail.nodes(), 1);
  for (const Clip& clip : rig.clips()) {
    if (!(keyed_travel(context.analysis, clip, rest->node(Bone::hips)) > kLeastTravel * leg)) continue;
    if (has_other_units(context.analysis, clip)) continue;
    bool stays_upright = true;
    sampler.play(clip, [&](double time, const Pose& pose) {
      trail.add(time, pose);
      stays_upright &= is_upright(*rest, pose);
    });
    const FootSlide slide = trail.finish();
    if (!stays_upright || !std::isfinite(slide.slip + slide.travel) || slide.travel < kLeastTravel * leg ||
        slide.slip < std::max(kLeastSlip * leg, kLeastShare * slide.travel))
      continue;
    const NodeIndex foot = rest->node(slide.foot);
    context
        .add(Code::CLIP_FEET_SLIDE, fmt::format("/animations/{}", clip.animation),
             fmt::format("in {}, the feet slip {} over the floor while the body travels {}", clip_label(clip),
                         length_text(slide.slip), length_text(slide.travel)))
        .with_detail(fmt::format("{} slips most, from {} on", node_label(rig, foot), seconds_text(slide.time)))
        .with_nodes({foot})
        .moment = {clip.animation, slide.time};
  }
  report_sampled_clips(context, sampler.sampled_clips(), "feet");
}

}  // namespace rigcheck
