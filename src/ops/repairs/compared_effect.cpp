#include "ops/repairs/compared_effect.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "ops/diff_rigs/compare_rigs.hpp"
#include "ops/diff_rigs/comparison.hpp"
#include "rules/clip/clip_words.hpp"

namespace rigcheck {
namespace {

/// What a repair leaves alone keeps its numbers exactly, so the tolerance need only cover our own rounding.
constexpr WorldError kUnseen{0.01, 1e-4};

/// Unlike `diff`, which names the cause, this gives the node that ends up farthest from where it was.
ChangeSize farthest_at_rest(const Analysis& before, const Analysis& after) {
  ChangeSize farthest;
  double most = 1;
  for (NodeIndex node = 0; node < before.rig().nodes.size(); ++node) {
    if (!before.rig().nodes[node].placed || !after.rig().nodes[node].placed) continue;
    const Affine& world = before.rest().world[node];
    const diffing::Offset offset = diffing::offset_between(world, after.rest().world[node], mean_scale(world));
    if (offset.share_of(kUnseen) <= 1 || offset.rank(kUnseen) <= most) continue;
    most = offset.rank(kUnseen);
    farthest = {
        .node = NamedIndex{node, ""}, .degrees = offset.degrees, .metres = offset.metres, .scale = offset.scale};
  }
  return farthest;
}

}  // namespace

Effect compared_effect(const Analysis& before, const Analysis& after) {
  const RigChanges found = compare_rigs(before, after, {kUnseen.degrees, kUnseen.metres});
  Effect effect{.metres = 0};
  std::vector<std::string> parts;
  const auto add = [&](std::string_view what, const ChangeSize& size) {
    const std::string when = size.clip ? moment_text(before.rig().clips()[size.clip->index], *size.time) : "at rest";
    const bool only_turns = !(size.metres >= kUnseen.metres) && size.degrees >= kUnseen.degrees;
    parts.push_back(fmt::format("{} {} by up to {} {}", only_turns ? "turns" : "moves", what, amount_text(size), when));
    effect.metres = std::max(effect.metres, size.metres);
    effect.degrees = std::max(effect.degrees, size.degrees);
  };
  if (const ChangeSize size = farthest_at_rest(before, after); size.node)
    add(node_label(before.rig(), size.node->index), size);
  bool is_all_compared = true;
  for (const RigChange& change : found.changes) {
    // The values of extensions count by what they do to nodes.
    if (change.topic == Topic::extension || change.kind == ChangeKind::note) continue;
    if (change.kind == ChangeKind::unchecked) {
      is_all_compared = false;
    } else if (change.topic == Topic::motion && change.measure.node) {
      add(node_label(before.rig(), change.measure.node->index), change.measure);
    } else if (change.topic == Topic::bind_pose || (change.topic == Topic::rest_pose && !change.measure.node)) {
      add("a mesh", {.metres = change.measure.metres});
    } else if (change.topic != Topic::rest_pose) {
      parts.push_back(change.kind == ChangeKind::added ? "adds " + change.message : change.message);
    }
  }
  effect.text = parts.empty() ? "moves no node and no vertex" : fmt::format("{}", fmt::join(parts, "; "));
  if (!is_all_compared) effect.text += "; a fault or a limit kept part of the asset from being measured";
  return effect;
}

}  // namespace rigcheck
