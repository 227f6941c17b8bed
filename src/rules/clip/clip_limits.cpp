// This rule reports the keys that were not played because the clips are too large.
#include <algorithm>

#include "base/limits.hpp"
#include "rig/rig.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void report_unchecked_clips(RuleContext& context) {
  if (!context.root["animations"]) return;
  const auto count = static_cast<std::size_t>(std::ranges::count_if(context.rig().clips(), [](const Clip& clip) {
    return clip.channels_over_limit > 0 || !clip.accessors_over_limit.empty();
  }));
  if (count == 0) return;
  context
      .report(Code::CHECK_SAMPLED, context.root["animations"],
              "there are too many keys to play, so the motion of {} was not checked", counted(count, "clip"))
      .with_unchecked("the motion of clips with too many keys");
}

}  // namespace

void check_clip_limits(RuleContext& context) {
  // The checks of keys can do without a clip. For a bake or for constraints, a clip that is missing is an error.
  const auto is_constraint = [](const auto& entry) { return is_constraint_extension(entry.first); };
  if (!context.options.plays_clips && std::ranges::none_of(context.schema.extensions, is_constraint))
    return report_unchecked_clips(context);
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
