// This rule reports the keys that were not played because the clips are too large.
#include <algorithm>

#include "base/limits.hpp"
#include "rig/rig.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {

void check_clip_limits(RuleContext& context) {
  // Loading the keys is costly, and a clip that nothing plays cannot be too large to play.
  const auto is_constraint = [](const auto& entry) {
    return entry.first == "VRMC_node_constraint" || entry.first.starts_with("VRMC_constraints");
  };
  if (!context.options.plays_clips && std::ranges::none_of(context.schema.extensions, is_constraint)) return;
  std::size_t channels = 0;
  for (const Clip& clip : context.rig().clips()) {
    channels += clip.channels_over_limit;
    for (const std::size_t accessor : clip.accessors_over_limit) {
      context.report(Code::LIMIT_EXCEEDED, context.root["accessors"][accessor],
                     "the clips hold more than {} numbers, so these keys were not played", limits::kKeyframeNumbers);
    }
  }
  if (channels == 0) return;
  context
      .report(Code::LIMIT_EXCEEDED, context.root["animations"],
              "the clips play far more keys than the asset stores, so not all were played")
      .with_count(channels);
}

}  // namespace rigcheck
