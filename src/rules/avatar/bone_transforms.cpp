#include "rules/avatar/bone_transforms.hpp"

#include <algorithm>

#include "rig/humanoid_faults.hpp"
#include "rules/avatar/t_pose.hpp"
#include "rules/clip/clip_words.hpp"

namespace rigcheck {
namespace {

/// A stretch of this share changes the length of an adult's arm by about a centimetre as it turns.
constexpr double kVisibleStretch = 0.02;
constexpr double kVisibleRotation = to_radians(1);

/// Lists the bones and the nodes above them that `is_at_fault` picks, parents first. The nodes above the hips never
/// turn against each other, so they count only if `counts_above_hips` says that they are at fault together.
template <typename Test>
std::vector<NodeIndex> nodes_at_fault(RuleContext& context, const HumanoidRest& rest, bool counts_above_hips,
                                      const Test& is_at_fault) {
  std::vector<NodeIndex> bones;
  for (const BoneInfo& info : all_bones()) {
    if (rest.bones().has(info.bone)) bones.push_back(rest.node(info.bone));
  }
  std::vector<NodeIndex> nodes = with_ancestors(context.rig(), bones);
  std::erase_if(nodes, [&](NodeIndex node) {
    return !is_at_fault(node) ||
           (!counts_above_hips && context.analysis.hierarchy().is_ancestor(node, rest.node(Bone::hips)));
  });
  return nodes;
}

std::optional<Bone> bone_at(const Humanoid& humanoid, NodeIndex node) {
  const auto found =
      std::ranges::find_if(all_bones(), [&](const BoneInfo& info) { return humanoid.nodes[info.bone] == node; });
  return found == all_bones().end() ? std::nullopt : std::optional(found->bone);
}

/// Gives words such as `leftHand (node "Hand.L")`, or `node "Armature", which carries humanoid bones,`.
std::string carrier_label(const Rig& rig, const Humanoid& humanoid, NodeIndex node) {
  const auto bone = bone_at(humanoid, node);
  return bone ? bone_label(rig, humanoid, *bone) : node_label(rig, node) + ", which carries humanoid bones,";
}

/// Reports at the property of the first of `nodes`, and names the rest in the detail.
void report_nodes(RuleContext& context, Code code, std::string_view property, std::string message,
                  std::vector<NodeIndex> nodes) {
  const std::size_t count = nodes.size();
  const NodeIndex first = nodes.front();
  context
      .add(code, fmt::format("/nodes/{}/{}", first, context.root["nodes"][first]["matrix"] ? "matrix" : property),
           std::move(message))
      .with_detail(other_nodes_text(context.rig(), std::span(nodes).subspan(1)))
      .with_count(count)
      .with_nodes(std::move(nodes));
}

}  // namespace

bool keeps_shape(const Affine& transform) {
  const Eigen::Vector3d scale = decompose(transform).scale;
  return scale.minCoeff() > 0 && scale.maxCoeff() <= (1 + kVisibleStretch) * scale.minCoeff() &&
         shear_of(transform) <= kVisibleStretch;
}

void check_uniform_scales(RuleContext& context, const HumanoidRest& rest) {
  const Rig& rig = context.rig();
  std::vector<NodeIndex> nodes =
      nodes_at_fault(context, rest, !keeps_shape(parent_world(rig, rest.pose(), rest.node(Bone::hips))),
                     [&](NodeIndex node) { return !keeps_shape(to_affine(rig.nodes[node].rest)); });
  if (nodes.empty()) return;
  const Eigen::Vector3d& scale = rig.nodes[nodes.front()].rest.scale;
  const bool mirrors = (scale.array() < 0).count() % 2 == 1;
  const std::string_view effect = (scale.array() == 0).any() ? "flattens" : (mirrors ? "mirrors" : "stretches");
  std::string message =
      fmt::format("{} has a scale of {:.4g}, {:.4g}, {:.4g}, which {} the body",
                  carrier_label(rig, rest.bones(), nodes.front()), scale.x(), scale.y(), scale.z(), effect);
  report_nodes(context, Code::HUMANOID_SCALE_NOT_UNIFORM, "scale", std::move(message), std::move(nodes));
}

void check_rest_rotations(RuleContext& context, const HumanoidRest& rest) {
  const Rig& rig = context.rig();
  const auto angle_of = [](const Transform& transform) {
    return transform.rotation.angularDistance(Eigen::Quaterniond::Identity());
  };
  // A body that is turned as a whole has been reported as facing the wrong way.
  const bool counts_whole_body = faces_correctly(rest);
  const NodeIndex hips = rest.node(Bone::hips);
  const Affine above = parent_world(rig, rest.pose(), hips);
  std::vector<NodeIndex> nodes = nodes_at_fault(
      context, rest, counts_whole_body && keeps_shape(above) && angle_of(decompose(above)) > kVisibleRotation,
      [&](NodeIndex node) {
        return angle_of(rig.nodes[node].rest) > kVisibleRotation && (counts_whole_body || node != hips);
      });
  if (nodes.empty()) return;
  std::ranges::stable_sort(nodes, std::greater(),
                           [&](NodeIndex node) { return std::round(to_degrees(angle_of(rig.nodes[node].rest))); });
  std::string message =
      fmt::format("at rest, {} is rotated by {:.0f}°, but VRM 0.x allows no rotation",
                  carrier_label(rig, rest.bones(), nodes.front()), to_degrees(angle_of(rig.nodes[nodes.front()].rest)));
  report_nodes(context, Code::HUMANOID_REST_ROTATED, "rotation", std::move(message), std::move(nodes));
}

}  // namespace rigcheck
