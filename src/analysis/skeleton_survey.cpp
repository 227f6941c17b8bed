#include "analysis/skeleton_survey.hpp"

#include "analysis/analysis.hpp"
#include "analysis/skin/characters.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

/// Counts the vertices that each node moves by itself: through a skin, or as a mesh on it or on a plain child of it.
std::vector<std::size_t> count_held_vertices(const Rig& rig, const Characters& characters) {
  std::vector<std::size_t> held(rig.nodes.size());
  for (const SkinnedMesh& mesh : characters.meshes) {
    for (const auto& [joint, territory] : mesh.survey.territories)
      held[characters.skins[mesh.skin][joint].node] += std::max<std::size_t>(territory.vertices, 1);
  }
  std::vector<bool> has_children(rig.nodes.size());
  for (const Node& node : rig.nodes) {
    if (node.parent) has_children[*node.parent] = true;
  }
  const std::vector<bool> is_joint = skin_joint_flags(rig);
  std::vector<std::size_t> shown(rig.nodes.size());
  for (const Mesh& mesh : rig.meshes()) {
    std::size_t vertices = 0;
    for (const Primitive& primitive : mesh.primitives) vertices += primitive.positions.count;
    for (const MeshInstance& instance : mesh.instances) shown[instance.node] += instance.skin ? 0 : vertices;
  }
  // On a body that is skinned all over, a few rigid meshes are props, which may well hang on controls.
  const auto count_in = [](const std::vector<std::size_t>& counts) {
    return std::ssize(counts) - std::ranges::count(counts, 0U);
  };
  if (count_in(held) > 3 * count_in(shown)) return held;
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    const auto parent = rig.nodes[node].parent;
    const bool is_part_of_parent = parent && !has_children[node] && !is_joint[node] && shown[*parent] == 0 &&
                                   (is_joint[*parent] || rig.skins.empty());
    held[is_part_of_parent ? *parent : node] += shown[node];
  }
  return held;
}

/// The offsets of a capture may make no body at all, so its first frame shows its shape.
Pose shape_of(const Rig& rig, const std::optional<BindPose>& bind) {
  if (bind) return pose_as_bound(rig, *bind, bind->placements.front(), std::vector(rig.nodes.size(), true));
  return rig.is_capture && !rig.clips().empty() ? clip_pose(rig, rig.clips().front(), 0) : rest_pose(rig);
}

}  // namespace

SkeletonSurvey survey_skeleton(const Analysis& analysis) {
  const Rig& rig = analysis.rig();
  const Characters& characters = analysis.characters();
  SkeletonSurvey survey{find_bind_pose(rig, analysis.rest(), characters.carries_weight), {}};
  std::vector<Eigen::Vector3d> positions;
  positions.reserve(rig.nodes.size());
  for (const Affine& world : shape_of(rig, survey.bind).world) positions.emplace_back(world.translation());
  survey.found =
      find_humanoid({rig, std::move(positions), count_held_vertices(rig, characters), survey.bind.has_value()});
  return survey;
}

}  // namespace rigcheck
