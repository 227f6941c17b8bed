#include "solve/reference/same_skeleton.hpp"

#include <map>

#include <fmt/format.h>

#include "solve/body/humanoid_rest.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

/// Libraries number the namespace of a skeleton, as in "mixamorig1:Hips".
std::string_view without_namespace(std::string_view name) {
  return name.substr(name.find_last_of(":|") + 1);
}

}  // namespace

SkeletonMatch::SkeletonMatch(const Rig& motion, const Humanoid& humanoid, const Rig& other, const Pose& theirs)
    : motion_(motion),
      humanoid_(humanoid),
      matches_(motion.nodes.size()),
      is_keyed_(motion.nodes.size()),
      is_placed_freely_(motion.nodes.size()) {
  // Nodes that share a name, or have none, are matched in the order of the hierarchy.
  std::multimap<std::string_view, NodeIndex> unmatched;
  for (const NodeIndex node : other.parents_first) unmatched.emplace(without_namespace(other.nodes[node].name), node);
  for (const NodeIndex node : motion.parents_first) {
    const std::string_view name = without_namespace(motion.nodes[node].name);
    const auto match = unmatched.lower_bound(name);
    if (match == unmatched.end() || match->first != name) continue;
    matches_[node] = theirs.local[match->second];
    unmatched.erase(match);
  }
  for (const Clip& clip : motion.clips()) {
    for (const Channel& channel : clip.channels) is_keyed_[channel.node] = true;
  }
  const HumanoidRest body(motion, humanoid);
  for (const HumanoidRest::Link& link : body.links()) {
    if (link.is_loose) is_placed_freely_[link.node] = true;
  }
  for (auto node = motion.nodes[body.node(Bone::hips)].parent; node; node = motion.nodes[*node].parent)
    is_placed_freely_[*node] = true;
}

std::string SkeletonMatch::difference(bool needs_same_lengths) const {
  constexpr double kMostRadians = to_radians(25);
  constexpr double kRounding = 0.02;
  for (const BoneInfo& info : all_bones()) {
    const auto node = humanoid_.nodes[info.bone];
    if (!node || !info.is_required) continue;
    if (!matches_[*node]) return fmt::format("it has no {}", node_label(motion_, *node));
    const Eigen::Vector3d& own = motion_.nodes[*node].rest.translation;
    const Eigen::Vector3d& theirs = matches_[*node]->translation;
    // Only the long bones of the limbs have a direction that is the same for every performer.
    const bool is_long = side_of(info.bone) && side_of(*info.parent) && info_of(*info.parent).is_required;
    const bool differs = needs_same_lengths ? (own - theirs).norm() > kRounding * own.norm() + 1e-6
                                            : is_long && angle_between(own, theirs) > kMostRadians;
    if (differs && !is_placed_freely_[*node])
      return fmt::format("{} lies elsewhere on its parent", node_label(motion_, *node));
  }
  return "";
}

Pose SkeletonMatch::borrowed_pose() const {
  Pose pose = rest_pose(motion_);
  const Hierarchy hierarchy(motion_);
  for (NodeIndex node = 0; node < motion_.nodes.size(); ++node) {
    if (!matches_[node] || (!is_keyed_[node] && hierarchy.is_ancestor(node, *humanoid_.nodes[Bone::hips]))) continue;
    pose.local[node].rotation = matches_[node]->rotation;
    if (is_placed_freely_[node]) pose.local[node].translation = matches_[node]->translation;
  }
  update_world(motion_, pose);
  return pose;
}

}  // namespace rigcheck
