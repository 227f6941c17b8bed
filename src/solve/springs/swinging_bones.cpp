#include "solve/springs/swinging_bones.hpp"

#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

/// A VRM 0.x leaf swings toward a point that is this many metres past it.
constexpr double kLeafLength = 0.07;

}  // namespace

std::vector<SwingingBone> bones_of_chain(const Rig& rig, const Hierarchy& hierarchy, const Pose& rest,
                                         const Spring& spring) {
  std::vector<SwingingBone> bones;
  for (std::size_t i = 0; i + 1 < spring.joints.size(); ++i) {
    const NodeIndex head = spring.joints[i];
    const NodeIndex tail = spring.joints[i + 1];
    if (!rig.nodes[head].placed || !rig.nodes[tail].placed || !hierarchy.is_ancestor(head, tail)) return {};
    bones.push_back({head, rest.world[head].translation(), rest.world[tail].translation(), tail,
                     i == 0 ? std::nullopt : std::optional(i - 1), spring.settings[i]});
  }
  return bones;
}

std::vector<SwingingBone> bones_from_root(const Rig& rig, const Hierarchy& hierarchy, const Pose& rest, NodeIndex root,
                                          const SpringSettings& settings) {
  std::vector<SwingingBone> bones;
  const std::size_t first = hierarchy.position(root);
  for (std::size_t position = first; position < first + hierarchy.subtree_size(root); ++position) {
    const NodeIndex node = rig.parents_first[position];
    if (!rig.nodes[node].placed) return {};
    const Eigen::Vector3d head = rest.world[node].translation();
    SwingingBone bone{node, head, head, rig.avatar.first_children[node], std::nullopt, settings};
    if (node != root) bone.carrier = hierarchy.position(*rig.nodes[node].parent) - first;
    if (bone.tail_node) {
      bone.tail = rest.world[*bone.tail_node].translation();
    } else if (const auto onward = direction_between(parent_world(rig, rest, node).translation(), head)) {
      bone.tail += kLeafLength * *onward;
    }
    bones.push_back(bone);
  }
  return bones;
}

}  // namespace rigcheck
