// This rule checks that the joints of each skin rest in the pose in which the mesh was bound to them.
#include <algorithm>

#include <fmt/format.h>

#include "rig/pose.hpp"
#include "rules/rule_sets.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

/// Up to this much is put down to rounding: a turn in radians, a stretch, or a shift over the skeleton's size.
constexpr double kRounding = 0.01;
constexpr std::size_t kMostCandidates = 8;

struct BoundJoint {
  NodeIndex node;
  Affine skinning;        ///< The joint applies this transform to the mesh at rest.
  Eigen::Vector3d bound;  ///< The joint was bound here, in the space of the mesh.
};

std::vector<BoundJoint> bound_joints(RuleContext& context, const Skin& skin) {
  std::vector<BoundJoint> joints;
  const std::vector<Affine> inverse_binds = inverse_bind_matrices(skin);
  for (const NodeIndex node : skin.joints) {
    const Affine& inverse_bind = inverse_binds[joints.size()];
    joints.push_back({node, context.rest().world[node] * inverse_bind, inverse_bind.inverse().translation()});
    if (!context.rig().nodes[node].placed || !joints.back().skinning.matrix().allFinite() ||
        !joints.back().bound.allFinite())
      return {};
  }
  return joints;
}

/// Gives the distance in metres between where the joint rests and where the transform `usual` would put it.
double shift_of(const BoundJoint& joint, const Affine& usual) {
  return (joint.skinning * joint.bound - usual * joint.bound).norm();
}

void check_skin(RuleContext& context, std::size_t index, const std::vector<BoundJoint>& joints) {
  Eigen::AlignedBox3d box;
  for (const BoundJoint& joint : joints) box.extend(context.rest().world[joint.node].translation());
  const double size = std::max(box.diagonal().norm(), 0.1);
  const auto difference = [&](const BoundJoint& joint, const Affine& usual) {
    const double scale = std::max(usual.linear().norm(), std::numeric_limits<double>::min());
    return std::max((joint.skinning.linear() - usual.linear()).norm() / scale, shift_of(joint, usual) / size);
  };
  // A transform that every joint shares only places the mesh: exporters put the armature's, or a quantization, there.
  std::vector<Affine> candidates{Affine::Identity()};
  for (std::size_t i = 0; i < joints.size(); i += 1 + joints.size() / kMostCandidates)
    candidates.push_back(joints[i].skinning);
  const auto strays_from = [&](const Affine& usual) {
    return static_cast<std::size_t>(
        std::ranges::count_if(joints, [&](const BoundJoint& joint) { return difference(joint, usual) > kRounding; }));
  };
  std::vector<std::size_t> counts(candidates.size());
  std::ranges::transform(candidates, counts.begin(), strays_from);
  const auto fewest = std::ranges::min_element(counts);
  const Affine& usual = candidates[static_cast<std::size_t>(fewest - counts.begin())];
  const std::size_t strays = *fewest;
  if (strays == 0) return;
  const BoundJoint& worst =
      *std::ranges::max_element(joints, {}, [&](const BoundJoint& joint) { return difference(joint, usual); });
  const Transform found = decompose(worst.skinning);
  const Transform expected = decompose(usual);
  const double stretch = found.scale.norm() / expected.scale.norm();
  context
      .add(Code::SKIN_BIND_POSE_MISMATCH, fmt::format("/skins/{}/inverseBindMatrices", index),
           fmt::format("{} of its {} joints {} not in the bind pose at rest, most of all {}", strays, joints.size(),
                       strays == 1 ? "is" : "are", node_label(context.rig(), worst.node, "joint")))
      .with_nodes({worst.node})
      .with_detail(fmt::format("it is {} and {:.1f}° from where it was bound{}", length_text(shift_of(worst, usual)),
                               to_degrees(found.rotation.angularDistance(expected.rotation)),
                               std::isfinite(stretch) && std::abs(stretch - 1) > kRounding
                                   ? fmt::format(", at {:.3g} times the size", stretch)
                                   : ""));
}

}  // namespace

void check_bind_poses(RuleContext& context) {
  for (std::size_t i = 0; i < context.rig().skins.size(); ++i) {
    const Skin& skin = context.rig().skins[i];
    if (!skin.inverse_binds) continue;
    if (const auto joints = bound_joints(context, skin); !joints.empty()) check_skin(context, i, joints);
  }
}

}  // namespace rigcheck
