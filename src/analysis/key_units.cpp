// A character may run 100 m from where it rests, but at some key it is near that place. So a channel is judged by the
// key that is nearest to the node's parent.
#include "analysis/key_units.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/node_roles.hpp"
#include "base/text/text.hpp"
#include "rig/channel_keys.hpp"
#include "rig/pose.hpp"

namespace rigcheck {
namespace {

constexpr double kCentimetres = 100;
/// A pose changes the offset of the hips too, so a factor counts as 100 if it is within this factor of that.
constexpr double kPoseFactor = 4;
/// One channel alone has to be nearer to it, since a bird may well fly at 30 times the height that it stands at.
constexpr double kPoseFactorOfOne = 2.6;
/// The key has to point the way that the offset at rest does, to within this cosine.
constexpr double kSameWay = 0.3;
/// An offset at rest that is under this share of the character's size is no measure of anything.
constexpr double kLeastOffset = 0.02;

bool is_about(double factor, double wanted, double within = kPoseFactor) {
  return factor > wanted / within && factor < wanted * within;
}

bool is_other_unit(double factor, double within) {
  return is_about(factor, kCentimetres, within) || is_about(factor, 1 / kCentimetres, within);
}

std::optional<UnitsMismatch> mismatch_of(const Clip& clip, const Channel& channel, const Eigen::Vector3d& rest) {
  const double length = rest.norm();
  if (!(length > 0)) return std::nullopt;
  const auto offset_at = [&](std::size_t key) -> Eigen::Vector3d { return key_value(channel, key).head<3>(); };
  std::size_t nearest = 0;
  for (std::size_t key = 0; key < channel.times.size(); ++key) {
    // A channel that comes near its place at rest is in the same units.
    if ((offset_at(key) - rest).norm() < length / 2) return std::nullopt;
    if (offset_at(key).squaredNorm() < offset_at(nearest).squaredNorm()) nearest = key;
  }
  const double along = offset_at(nearest).dot(rest) / length;
  if (!is_other_unit(along / length, kPoseFactor) || along < kSameWay * offset_at(nearest).norm()) return std::nullopt;
  return UnitsMismatch{&clip, &channel, nearest, along / length};
}

/// A clip may also key the scale of the armature, and so bring its own units along.
bool is_scaled_back(const Analysis& analysis, const UnitsMismatch& mismatch) {
  double factor = mismatch.factor;
  for (const Channel& channel : mismatch.clip->channels) {
    if (channel.property == Property::scale && analysis.hierarchy().is_ancestor(channel.node, mismatch.channel->node))
      factor *= key_value(channel, 0).norm() / analysis.rig().nodes[channel.node].rest.scale.norm();
  }
  return is_about(factor, 1);
}

}  // namespace

std::vector<UnitsMismatch> find_units_mismatches(const Analysis& analysis) {
  const Rig& rig = analysis.rig();
  std::vector<UnitsMismatch> mismatches;
  for (const Clip& clip : rig.clips()) {
    std::optional<UnitsMismatch> clearest;
    double longest = 0;
    std::size_t count = 0;
    for (const Channel& channel : clip.channels) {
      const Node& node = rig.nodes[channel.node];
      if (channel.property != Property::translation || !node.placed) continue;
      const auto mismatch = mismatch_of(clip, channel, node.rest.translation);
      if (!mismatch || !analysis.node_roles().moves_something[channel.node]) continue;
      const double metres = (parent_world(rig, analysis.rest(), channel.node).linear() * node.rest.translation).norm();
      if (!(metres > kLeastOffset * analysis.node_roles().sizes[channel.node])) continue;
      ++count;
      if (metres <= longest) continue;
      longest = metres;
      clearest = mismatch;
    }
    if (clearest && (count > 1 || is_other_unit(clearest->factor, kPoseFactorOfOne)) &&
        !is_scaled_back(analysis, *clearest))
      mismatches.push_back(*clearest);
  }
  return mismatches;
}

bool has_other_units(const Analysis& analysis, const Clip& clip) {
  return std::ranges::binary_search(analysis.units_mismatches(), clip.animation, {},
                                    [](const UnitsMismatch& mismatch) { return mismatch.clip->animation; });
}

std::string units_mismatch_text(const Rig& rig, const UnitsMismatch& mismatch) {
  return fmt::format("{} is keyed at {} its offset at rest", node_label(rig, mismatch.channel->node),
                     factor_text(mismatch.factor));
}

}  // namespace rigcheck
