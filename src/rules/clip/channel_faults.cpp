#include "rules/clip/channel_faults.hpp"

#include <algorithm>
#include <set>

#include "analysis/key_units.hpp"
#include "analysis/node_roles.hpp"
#include "analysis/skin/characters.hpp"

namespace rigcheck {

ChannelFault measured_fault(const Analysis& analysis, const Clip& clip, const Channel& channel, double time,
                            double distance, const LeastChange& least) {
  ChannelFault fault{&channel, time, distance, 0};
  const NodeRoles& roles = analysis.node_roles();
  if (!roles.moves_something[channel.node] || !analysis.rig().nodes[channel.node].placed) return fault;
  double allowed = channel.property == Property::rotation ? least.turn : least.stretch;
  if (channel.property == Property::translation) {
    if (has_other_units(analysis, clip)) return fault;
    fault.amount *= mean_scale(parent_world(analysis.rig(), analysis.rest(), channel.node));
    allowed = least.shift * roles.sizes[channel.node];
  }
  if (std::isfinite(fault.amount / allowed)) fault.gravity = fault.amount / allowed;
  return fault;
}

std::string amount_text(const ChannelFault& fault) {
  if (fault.channel->property == Property::translation) return length_text(fault.amount);
  return fault.channel->property == Property::rotation ? fmt::format("{:.0f}°", to_degrees(fault.amount))
                                                       : fmt::format("{:.0f}% of its scale", 100 * fault.amount);
}

Finding* report_worst(RuleContext& context, Code code, const Clip& clip, std::vector<ChannelFault> faults,
                      const std::function<std::string(const ChannelFault&)>& describe) {
  if (faults.empty()) return nullptr;
  std::ranges::stable_sort(faults, std::greater(), &ChannelFault::gravity);
  const ChannelFault& worst = faults.front();
  std::vector<NodeIndex> nodes;
  std::set<NodeIndex> known_nodes;
  std::set<double> other_times;
  for (const ChannelFault& fault : faults) {
    if (known_nodes.insert(fault.channel->node).second) nodes.push_back(fault.channel->node);
    if (fault.time != worst.time) other_times.insert(fault.time);
  }
  std::vector<std::string> times;
  for (const double time : other_times) times.push_back(seconds_text(time));
  return &report_at_channel(context, code, clip, *worst.channel, worst.time, describe(worst))
              .with_detail(joined_clauses(other_nodes_text(context.rig(), std::span(nodes).subspan(1)),
                                          times.empty() ? "" : "also at " + listed(times, "and", 4)))
              .with_count(faults.size())
              .with_nodes(std::move(nodes));
}

}  // namespace rigcheck
