// These rules check the bind matrices of the joints that carry weight: that each can be inverted, and that the joints
// rest in the pose in which the mesh was bound to them.
#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "analysis/skin/skin_fit.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// Up to this much is put down to rounding: a turn in radians, a stretch, or a shift over the skeleton's size.
constexpr double kRounding = 0.01;
constexpr std::size_t kMostCandidates = 8;

struct PlacedJoint {
  NodeIndex node;
  Affine skinning;        ///< The joint applies this transform to the mesh at rest.
  Eigen::Vector3d bound;  ///< The joint was bound here, in the space of the mesh.
};

/// Gives the distance in metres between where the joint rests and where the transform `usual` would put it.
double shift_of(const PlacedJoint& joint, const Affine& usual) {
  return (joint.skinning * joint.bound - usual * joint.bound).norm();
}

void check_skin(RuleContext& context, std::size_t index, const std::vector<PlacedJoint>& joints) {
  Eigen::AlignedBox3d box;
  for (const PlacedJoint& joint : joints) box.extend(context.rest().world[joint.node].translation());
  const double size = std::max(box.diagonal().norm(), 0.1);
  const auto difference = [&](const PlacedJoint& joint, const Affine& usual) {
    const double scale = std::max(usual.linear().norm(), std::numeric_limits<double>::min());
    return std::max((joint.skinning.linear() - usual.linear()).norm() / scale, shift_of(joint, usual) / size);
  };
  // A transform that every joint shares only places the mesh: exporters put the armature's, or a quantization, there.
  std::vector<Affine> candidates{Affine::Identity()};
  for (std::size_t i = 0; i < joints.size(); i += 1 + joints.size() / kMostCandidates)
    candidates.push_back(joints[i].skinning);
  const auto strays_from = [&](const Affine& usual) {
    return static_cast<std::size_t>(
        std::ranges::count_if(joints, [&](const PlacedJoint& joint) { return difference(joint, usual) > kRounding; }));
  };
  std::vector<std::size_t> counts(candidates.size());
  std::ranges::transform(candidates, counts.begin(), strays_from);
  const auto fewest = std::ranges::min_element(counts);
  const Affine& usual = candidates[static_cast<std::size_t>(fewest - counts.begin())];
  const std::size_t strays = *fewest;
  if (strays == 0) return;
  const PlacedJoint& worst =
      *std::ranges::max_element(joints, {}, [&](const PlacedJoint& joint) { return difference(joint, usual); });
  const Transform found = decompose(worst.skinning);
  const Transform expected = decompose(usual);
  const double stretch = found.scale.norm() / expected.scale.norm();
  context
      .add(Code::SKIN_BIND_POSE_MISMATCH, fmt::format("/skins/{}/inverseBindMatrices", index),
           fmt::format("{} of its {} weighted joints {} not in the bind pose at rest, most of all {}", strays,
                       joints.size(), strays == 1 ? "is" : "are", node_label(context.rig(), worst.node, "joint")))
      .with_nodes({worst.node})
      .with_detail(fmt::format("it is {} and {:.1f}° from where it was bound{}", length_text(shift_of(worst, usual)),
                               to_degrees(found.rotation.angularDistance(expected.rotation)),
                               std::isfinite(stretch) && std::abs(stretch - 1) > kRounding
                                   ? fmt::format(", at {:.3g} times the size", stretch)
                                   : ""));
}

/// Several skins often share one skeleton, so a joint that is in `reported` is not reported again.
void check_singular(RuleContext& context, std::size_t index, const std::vector<BoundJoint>& joints,
                    std::set<NodeIndex>& reported) {
  std::vector<NodeIndex> nodes;
  for (const BoundJoint& joint : joints) {
    if (joint.is_singular && joint.carries_weight && reported.insert(joint.node).second) nodes.push_back(joint.node);
  }
  if (nodes.empty()) return;
  context
      .add(Code::SKIN_IBM_SINGULAR, fmt::format("/skins/{}/inverseBindMatrices", index),
           fmt::format("the bind matrix of {} has no volume, so the vertices that follow it are pressed flat",
                       node_label(context.rig(), nodes.front(), "joint")))
      .with_detail(other_nodes_text(context.rig(), std::span(nodes).subspan(1), "joint"))
      .with_count(nodes.size())
      .with_nodes(std::move(nodes));
}

}  // namespace

void check_bind_poses(RuleContext& context) {
  if (context.rig().skins.empty()) return;
  const Characters& characters = context.analysis.characters();
  std::vector<bool> is_off_skeleton(characters.skins.size());
  for (std::size_t i = 0; i < characters.meshes.size(); ++i) {
    if (context.analysis.skin_fits().misfits[i]) is_off_skeleton[characters.meshes[i].skin] = true;
  }
  std::set<NodeIndex> singular;
  for (std::size_t i = 0; i < characters.skins.size(); ++i) {
    if (!context.rig().skins[i].inverse_binds) continue;
    check_singular(context, i, characters.skins[i], singular);
    std::vector<PlacedJoint> joints;
    for (const BoundJoint& joint : characters.skins[i]) {
      if (joint.is_measured()) joints.push_back({joint.node, joint.skinning, joint.bound_at()});
    }
    if (!joints.empty() && !is_off_skeleton[i]) check_skin(context, i, joints);
  }
}

}  // namespace rigcheck
