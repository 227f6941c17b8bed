// This rule checks that a clip which is meant to loop ends as it starts. Many loops leave out the last frame, since the
// first follows it, so a channel may differ by as much as it moves in one frame.
#include <algorithm>
#include <map>

#include "analysis/node_roles.hpp"
#include "analysis/skin/characters.hpp"
#include "animate/take.hpp"
#include "policy/wildcards.hpp"
#include "rig/channel_keys.hpp"
#include "rig/pose.hpp"
#include "rules/clip/channel_faults.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// The step over the seam may be so many times as large as those near it, which are so many on either side.
constexpr double kFrames = 1.5;
constexpr std::size_t kNearSteps = 4;
/// A clip with few keys does not show its frame rate, and is taken to have this many seconds to a frame.
constexpr double kUsualFrame = 1.0 / 24;
constexpr double kLongestFrame = 1.0 / 8;
/// A node carries the character if at least this share of the nodes on its root are below it.
constexpr double kCarriedShare = 1.0 / 3;
/// In a crowd, it is enough that so many nodes are, if it hangs on no part of a body itself.
constexpr std::size_t kNodesOfABody = 4;
/// A turn about the vertical of more than this is travel, even on the spot.
constexpr double kLeastTurnAbout = to_radians(40);
/// A rise or fall of more than this share of the character's size is a climb, and so is travel too.
constexpr double kLeastClimb = 0.15;

double frame_seconds(const Clip& clip) {
  const SharedFloats& times =
      std::ranges::max_element(clip.channels, {}, [](const Channel& channel) { return channel.times.size(); })->times;
  const double spacing = (times.back() - times.front()) / static_cast<double>(times.size() - 1);
  return spacing > 0 && spacing <= kLongestFrame ? spacing : kUsualFrame;
}

/// Gives how far the channel moves in one frame near its ends, leaving aside a steady `travel` over its whole length.
double usual_step(const Channel& channel, double frame, const PropertyValue& travel) {
  const SharedFloats& times = channel.times;
  std::vector<double> steps;
  for (std::size_t key = 1; key < times.size(); ++key) {
    if (key > kNearSteps && key + kNearSteps < times.size()) continue;
    const double seconds = times[key] - times[key - 1];
    const double share = seconds > 0 ? seconds / (times.back() - times.front()) : 0;
    const double step =
        distance_between(channel.property, key_value(channel, key - 1) + share * travel, key_value(channel, key));
    // A stepped key takes no time, however long ago the one before it was.
    steps.push_back(channel.interpolation == Interpolation::step ? step : step / std::max(seconds / frame, 1.0));
  }
  std::ranges::sort(steps, std::greater());
  // A first key that is out of line makes one large step, which must not excuse the seam that it also makes.
  return steps.at(steps.size() > kNearSteps ? 1 : 0);
}

class LoopCheck {
 public:
  LoopCheck(const Analysis& analysis, const Clip& clip)
      : analysis_(analysis), clip_(clip), frame_(frame_seconds(clip)) {
    for (const Channel& channel : clip.channels) {
      if (channel.property != Property::translation || !carries_character(channel.node)) continue;
      const Eigen::Vector3d travel = travel_in(channel);
      if (travel.norm() > kLoopSeam.shift * analysis.node_roles().sizes[channel.node])
        travel_.try_emplace(analysis.tree().root_of(channel.node), Eigen::Vector3d::Zero()).first->second += travel;
    }
  }

  [[nodiscard]] std::vector<ChannelFault> faults() const {
    std::vector<ChannelFault> faults;
    for (const Channel& channel : clip_.channels) {
      const double seam = channel.times.size() > 1 ? seam_of(channel) : 0;
      if (!(seam > 0)) continue;
      const bool travels = channel.property == Property::translation && seam < way_of(channel).norm();
      const PropertyValue travel = travels ? way_of(channel) : PropertyValue::Zero();
      if (seam <= kFrames * usual_step(channel, frame_, travel)) continue;
      const ChannelFault fault = measured_fault(analysis_, clip_, channel, clip_.duration, seam, kLoopSeam);
      if (fault.gravity >= 1) faults.push_back(fault);
    }
    return faults;
  }

 private:
  [[nodiscard]] bool carries_character(NodeIndex node) const {
    const auto nodes_from = [&](NodeIndex top) { return static_cast<double>(analysis_.hierarchy().subtree_size(top)); };
    if (nodes_from(node) >= kCarriedShare * nodes_from(analysis_.tree().root_of(node))) return true;
    const Characters& characters = analysis_.characters();
    return analysis_.hierarchy().subtree_size(node) >= kNodesOfABody && characters.moves_weight[node] &&
           !characters.is_below_weight[node];
  }

  [[nodiscard]] Eigen::Matrix3d parent_axes(const Channel& channel) const {
    return parent_world(analysis_.rig(), analysis_.rest(), channel.node).linear();
  }

  /// Gives the way from the first key to the last, in world space.
  [[nodiscard]] Eigen::Vector3d shift_in(const Channel& channel) const {
    return parent_axes(channel) * way_of(channel).head<3>();
  }

  [[nodiscard]] Eigen::Vector3d travel_in(const Channel& channel) const {
    Eigen::Vector3d travel = shift_in(channel);
    if (std::abs(travel.y()) < kLeastClimb * analysis_.node_roles().sizes[channel.node]) travel.y() = 0;
    return travel;
  }

  /// Gives how far the channel ends from its start, travel aside, as `distance_between` measures it.
  [[nodiscard]] double seam_of(const Channel& channel) const {
    const std::size_t last = channel.times.size() - 1;
    const double whole = distance_between_keys(channel, 0, last);
    if (whole == 0 || channel.property == Property::scale) return whole;
    if (channel.property == Property::translation) {
      const auto of_root = travel_.find(analysis_.tree().root_of(channel.node));
      // Feet that hang on the root travel by keys of their own.
      Eigen::Vector3d travel = of_root == travel_.end() ? Eigen::Vector3d::Zero() : of_root->second;
      if (carries_character(channel.node)) travel = travel_in(channel);
      return whole * std::min((shift_in(channel) - travel).norm() / shift_in(channel).norm(), 1.0);
    }
    // In a small rig, such as a fan or a door, most nodes carry a large share of the rest.
    const bool turns_about =
        whole > kLeastTurnAbout && analysis_.hierarchy().subtree_size(channel.node) >= kNodesOfABody;
    const bool travels = turns_about || travel_.contains(analysis_.tree().root_of(channel.node));
    if (!travels || !carries_character(channel.node)) return whole;
    // A character that travels may turn about the vertical as it goes, so only a change of its lean is a seam.
    const Eigen::Vector3d up = (parent_axes(channel).transpose() * Eigen::Vector3d::UnitY()).normalized();
    const auto up_in_node = [&](std::size_t key) {
      return Eigen::Quaterniond(key_value(channel, key)).normalized().conjugate() * up;
    };
    return std::acos(std::clamp(up_in_node(0).dot(up_in_node(last)), -1.0, 1.0));
  }

  const Analysis& analysis_;
  const Clip& clip_;
  double frame_;
  std::map<NodeIndex, Eigen::Vector3d> travel_;  ///< Each root has the travel of its character here, in world space.
};

}  // namespace

void check_loops(RuleContext& context) {
  if (!context.root["animations"]) return;
  for (const Clip& clip : context.rig().clips()) {
    const bool is_declared = std::ranges::any_of(context.options.loop_patterns, [&](const std::string& pattern) {
      return pattern == clip.name || matches_name(pattern, clip.name);
    });
    if (clip.channels.empty() || (!is_declared && !loop_in_name(clip.name).value_or(false))) continue;
    Finding* finding =
        report_worst(context, Code::CLIP_LOOP_SEAM, clip, LoopCheck(context.analysis, clip).faults(),
                     [&](const ChannelFault& fault) {
                       return fmt::format("{} jumps by {} when {} starts again at {}",
                                          node_label(context.rig(), fault.channel->node), amount_text(fault),
                                          clip_label(clip), seconds_text(fault.time));
                     });
    if (finding != nullptr && !is_declared) finding->help += ", or rename the clip if it is no loop";
  }
}

}  // namespace rigcheck
