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

/// A pose changes the offset of the hips too, so a factor counts as 100 from a quarter of that to four times as much.
constexpr double kCentimetres = 100;
constexpr double kPoseFactor = 4;
/// The key has to point the way that the offset at rest does, to within this cosine.
constexpr double kSameWay = 0.7;
/// An offset at rest that is under this share of the character's size is no measure of anything.
constexpr double kLeastOffset = 0.02;

bool is_about(double factor, double wanted) {
  return factor > wanted / kPoseFactor && factor < wanted * kPoseFactor;
}

std::optional<UnitsMismatch> mismatch_of(const Clip& clip, const Channel& channel, const Eigen::Vector3d& rest) {
  const double length = rest.norm();
  const auto length_of = [&](std::size_t key) { return key_value(channel, key).norm(); };
  // Most channels start near rest, which rules them out at once.
  if (!(length > 0) || is_about(length_of(0) / length, 1)) return std::nullopt;
  std::size_t nearest = 0;
  for (std::size_t key = 1; key < channel.times->size(); ++key) {
    if (length_of(key) < length_of(nearest)) nearest = key;
  }
  const double factor = length_of(nearest) / length;
  const bool is_mismatch = is_about(factor, kCentimetres) || is_about(factor, 1 / kCentimetres);
  if (!is_mismatch || key_value(channel, nearest).head<3>().normalized().dot(rest) < kSameWay * length)
    return std::nullopt;
  return UnitsMismatch{&clip, &channel, nearest, factor};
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
    for (const Channel& channel : clip.channels) {
      const Node& node = rig.nodes[channel.node];
      if (channel.property != Property::translation || !node.placed) continue;
      const auto mismatch = mismatch_of(clip, channel, node.rest.translation);
      if (!mismatch || !analysis.node_roles().moves_something[channel.node]) continue;
      const double metres = (parent_world(rig, analysis.rest(), channel.node).linear() * node.rest.translation).norm();
      if (!(metres > std::max(longest, kLeastOffset * analysis.node_roles().sizes[channel.node]))) continue;
      longest = metres;
      clearest = mismatch;
    }
    if (clearest && !is_scaled_back(analysis, *clearest)) mismatches.push_back(*clearest);
  }
  return mismatches;
}

std::string units_mismatch_text(const Rig& rig, const UnitsMismatch& mismatch) {
  return fmt::format("{} is keyed at {} its offset at rest", node_label(rig, mismatch.channel->node),
                     factor_text(mismatch.factor));
}

}  // namespace rigcheck
