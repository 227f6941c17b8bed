// A fault of one kind often runs through many channels of a clip, as when a whole pose is wrong for a frame. So the
// rules that read keys give one finding for each clip, which describes the worst channel and names the others.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "rig/channel_keys.hpp"
#include "rig/rig.hpp"
#include "rules/clip/clip_words.hpp"

namespace rigcheck {

struct ChannelFault {
  const Channel* channel;
  double time;     ///< The time is in seconds.
  double amount;   ///< The amount is in radians, in metres in the world, or a share of the scale.
  double gravity;  ///< The gravest fault of a clip is the one that is described.
};

/// Takes a result of `distance_between`. The gravity is the amount over the least that counts, and is 0 if the node
/// moves nothing, or if the amount is large only because the clip is in other units.
[[nodiscard]] ChannelFault measured_fault(const Analysis& analysis, const Clip& clip, const Channel& channel,
                                          double time, double distance, const LeastChange& least);

/// Gives words such as `45°`, `12.5 cm` or `50% of its scale`.
[[nodiscard]] std::string amount_text(const ChannelFault& fault);

/// Gives the finding, or null if there are no faults. `describe` words the gravest of them.
Finding* report_worst(RuleContext& context, Code code, const Clip& clip, std::vector<ChannelFault> faults,
                      const std::function<std::string(const ChannelFault&)>& describe);

}  // namespace rigcheck
