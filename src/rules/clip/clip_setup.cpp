// These rules check how a clip was exported: when it starts, whether what it moves is in a scene, and its units.
#include <algorithm>
#include <map>
#include <set>

#include "analysis/key_units.hpp"
#include "gltf/views/channel_target.hpp"
#include "rig/rig.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// This many seconds allow for a clip that starts at frame 1, even at 4 frames a second.
constexpr double kLatestStart = 0.25;

/// Gives the time of the first key of any sampler that a channel uses, if all can be read and all start late.
std::optional<double> late_start(const Document& document, JsonRef animation) {
  std::optional<double> first;
  for (const JsonRef channel : animation["channels"]) {
    const auto& times = document.accessor(animation["samplers"].at(channel["sampler"].index())["input"]).data;
    if (!times || times->format != AccessorFormat() || times->is_placeholder()) return std::nullopt;
    const double time = *AccessorReader(*times).read<float>(0, 1);
    if (!(time > kLatestStart)) return std::nullopt;
    first = std::min(first.value_or(time), time);
  }
  return first;
}

/// Says for each root whether a scene shows it. A skeleton that a shown mesh needs has a rule of its own.
std::vector<bool> find_shown_roots(const RuleContext& context) {
  const NodeTree& tree = context.tree;
  std::vector<bool> is_shown(tree.size());
  for (const JsonRef scene : context.root["scenes"]) {
    for (const JsonRef entry : scene["nodes"]) {
      if (const auto node = entry.index_below(tree.size())) is_shown[tree.root_of(*node)] = true;
    }
  }
  std::set<std::optional<std::size_t>> shown_skins;
  for (NodeIndex node = 0; node < tree.size(); ++node) {
    if (is_shown[tree.root_of(node)]) shown_skins.insert(context.root["nodes"][node]["skin"].index());
  }
  for (const auto& skin : shown_skins) {
    for (const JsonRef entry : context.root["skins"].at(skin)["joints"]) {
      if (const auto joint = entry.index_below(tree.size())) is_shown[tree.root_of(*joint)] = true;
    }
  }
  return is_shown;
}

struct UnseenTargets {
  std::size_t channel = 0;  ///< This is the first channel of the first clip.
  std::vector<const Clip*> clips;
  std::set<NodeIndex> nodes;
  NodeIndex first_node = 0;
};

void report_unseen(RuleContext& context, const UnseenTargets& unseen) {
  const Clip& clip = *unseen.clips.front();
  std::vector<NodeIndex> nodes{unseen.first_node};
  std::ranges::remove_copy(unseen.nodes, std::back_inserter(nodes), unseen.first_node);
  const std::string name = node_label(context.rig(), unseen.first_node);
  context
      .add(Code::CLIP_TARGET_OUTSIDE_SCENE, fmt::format("/animations/{}/channels/{}", clip.animation, unseen.channel),
           fmt::format("{} moves {}, which is in no scene", clip_label(clip), name))
      .with_subject(name)
      .with_detail(joined_clauses(other_nodes_text(context.rig(), std::span(nodes).subspan(1)),
                                  other_clips_text(std::span(unseen.clips).subspan(1))))
      .with_count(nodes.size())
      .with_nodes(std::move(nodes))
      .moment = {clip.animation, 0};
}

}  // namespace

void check_clip_starts(RuleContext& context) {
  const JsonRef animations = context.root["animations"];
  for (std::size_t i = 0; i < animations.size(); ++i) {
    const auto start = late_start(context.document, animations[i]);
    // A clip of one instant is a pose, and holds still whenever it is keyed.
    if (!start || !(context.rig().clips()[i].duration > *start)) continue;
    const Clip& clip = context.rig().clips()[i];
    context
        .add(Code::CLIP_STARTS_LATE, fmt::format("/animations/{}", i),
             fmt::format("{} has no key until {}, and ends at {}", clip_label(clip), seconds_text(*start),
                         seconds_text(clip.duration)))
        .moment = {i, *start};
  }
}

void check_clip_scenes(RuleContext& context) {
  const JsonRef animations = context.root["animations"];
  // A file with no scene is a library of parts, and one with a faulty scene may have meant to show anything.
  if (!animations || context.root["scenes"].size() == 0 || context.schema.is_faulty(context.root["scenes"])) return;
  const std::vector<bool> is_shown = find_shown_roots(context);
  // A VRM animation keeps the face in nodes that stand for no object.
  std::set<std::optional<NodeIndex>> of_face{context.rig().face.gaze};
  for (const auto& entry : context.rig().face.expressions) of_face.insert(entry.second);
  std::map<NodeIndex, UnseenTargets> by_root;
  for (std::size_t i = 0; i < animations.size(); ++i) {
    const JsonRef channels = animations[i]["channels"];
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
      const auto target = channel_target(channels[channel]);
      if (!target || target->node >= context.tree.size() || is_shown[context.tree.root_of(target->node)] ||
          of_face.contains(target->node) || !context.rig().nodes[target->node].placed)
        continue;
      UnseenTargets& unseen =
          by_root.try_emplace(context.tree.root_of(target->node), UnseenTargets{channel, {}, {}, target->node})
              .first->second;
      const Clip* clip = &context.rig().clips()[i];
      if (unseen.clips.empty() || unseen.clips.back() != clip) unseen.clips.push_back(clip);
      unseen.nodes.insert(target->node);
    }
  }
  for (const auto& entry : by_root) report_unseen(context, entry.second);
}

void check_clip_units(RuleContext& context) {
  if (!context.root["animations"]) return;
  const std::vector<UnitsMismatch>& mismatches = context.analysis.units_mismatches();
  for (const bool are_larger : {true, false}) {
    std::vector<const UnitsMismatch*> alike;
    std::vector<const Clip*> clips;
    for (const UnitsMismatch& mismatch : mismatches) {
      if ((mismatch.factor > 1) != are_larger) continue;
      alike.push_back(&mismatch);
      clips.push_back(mismatch.clip);
    }
    if (alike.empty()) continue;
    const UnitsMismatch& first = *alike.front();
    const double time = first.channel->times[first.key];
    report_at_channel(context, Code::CLIP_UNITS_MISMATCH, *first.clip, *first.channel, time,
                      fmt::format("{} {}", units_mismatch_text(context.rig(), first), moment_text(*first.clip, time)))
        .with_detail(
            joined_clauses(are_larger ? "the keys seem to be in a smaller unit than the skeleton, such as centimetres"
                                      : "the skeleton seems to be in a smaller unit than the keys, such as centimetres",
                           other_clips_text(std::span(clips).subspan(1))))
        .with_count(clips.size());
  }
}

}  // namespace rigcheck
