#include "analysis/node_roles.hpp"

#include "analysis/analysis.hpp"
#include "analysis/skin/skin_fit.hpp"

namespace rigcheck {
namespace {

std::vector<bool> find_what_moves_something(const Analysis& analysis) {
  const Rig& rig = analysis.rig();
  std::vector<bool> moves = analysis.characters().carries_weight;
  bool has_meshes = false;
  for (const Mesh& mesh : rig.meshes()) {
    for (const MeshInstance& instance : mesh.instances) {
      has_meshes = true;
      if (!instance.skin) moves[instance.node] = true;
    }
  }
  const Humanoid& humanoid = analysis.humanoid();
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = humanoid.nodes[info.bone]) moves[*node] = true;
  }
  for (const Skin& skin : rig.skins) {
    for (const NodeIndex joint : skin.joints) moves[joint] = moves[joint] || !has_meshes || !skin.is_sound;
  }
  for (const Constraint& constraint : rig.constraints) moves[constraint.source] = true;
  const JsonRef nodes = analysis.document.root()["nodes"];
  for (auto node = rig.parents_first.rbegin(); node != rig.parents_first.rend(); ++node) {
    if (nodes[*node]["camera"]) moves[*node] = true;
    if (const auto parent = rig.nodes[*node].parent; parent && (moves[*node] || !has_meshes)) moves[*parent] = true;
  }
  return moves;
}

/// Takes the bounds that the mesh declares, so that no vertex has to be read.
Eigen::AlignedBox3d declared_box(JsonRef root, std::size_t mesh) {
  Eigen::AlignedBox3d box;
  for (const JsonRef primitive : root["meshes"][mesh]["primitives"]) {
    const JsonRef positions = root["accessors"].at(primitive["attributes"]["POSITION"].index());
    const auto least = positions["min"].numbers<3>();
    const auto most = positions["max"].numbers<3>();
    if (least && most && !positions["normalized"].boolean().value_or(false))
      box.extend(Eigen::Vector3d(least->data())).extend(Eigen::Vector3d(most->data()));
  }
  return box;
}

/// A node that is no part of a skinned character goes by all that hangs on its root.
std::vector<double> find_sizes(const Analysis& analysis) {
  const Rig& rig = analysis.rig();
  const Pose& rest = analysis.rest();
  const NodeTree& tree = analysis.tree();
  std::vector<Eigen::AlignedBox3d> boxes(rig.nodes.size());
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node)
    boxes[tree.root_of(node)].extend(rest.world[node].translation());
  for (std::size_t mesh = 0; mesh < rig.meshes().size(); ++mesh) {
    const Eigen::AlignedBox3d box = declared_box(analysis.document.root(), mesh);
    for (const MeshInstance& instance : rig.meshes()[mesh].instances) {
      if (!instance.skin) boxes[tree.root_of(instance.node)].extend(moved_box(rest.world[instance.node], box));
    }
  }
  std::vector<double> of_character(rig.nodes.size());
  const Characters& characters = analysis.characters();
  for (const SkinnedMesh& mesh : characters.meshes) {
    if (characters.all[mesh.character].weighted_joints < 2) continue;
    for (const auto& entry : mesh.survey.territories)
      of_character[characters.skins[mesh.skin][entry.first].node] = analysis.skin_fits().sizes[mesh.character];
  }
  for (auto node = rig.parents_first.rbegin(); node != rig.parents_first.rend(); ++node) {
    if (const auto parent = rig.nodes[*node].parent)
      of_character[*parent] = std::max(of_character[*parent], of_character[*node]);
  }
  std::vector<double> sizes(rig.nodes.size());
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node)
    sizes[node] = of_character[node] > 0 ? of_character[node] : longest_side(boxes[tree.root_of(node)]);
  return sizes;
}

}  // namespace

NodeRoles find_node_roles(const Analysis& analysis) {
  return {find_what_moves_something(analysis), find_sizes(analysis)};
}

}  // namespace rigcheck
