// These rules check the joints and bind matrices of each skin, and the nodes that show a mesh with a skin.
#include <algorithm>
#include <map>
#include <set>

#include "gltf/views/node_transform.hpp"
#include "gltf/views/primitive.hpp"
#include "rules/core/data/use_checks.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

void check_bind_matrices(RuleContext& context, JsonRef skin) {
  const JsonRef reference = skin["inverseBindMatrices"];
  const Accessor& matrices = context.document.accessor(reference);
  check_accessor_use(context, reference, DataRole::bind_pose);
  if (is_strided(context.document, matrices)) {
    context.report(Code::SKIN_IBM_ACCESSOR_WITH_BYTESTRIDE, reference,
                   "the matrices lie in a buffer view with a stride");
  }
  refuse_unknown_format(context, reference, reference, Code::SKIN_IBM_INVALID_FORMAT);
  if (matrices.format && matrices.format != AccessorFormat{{4, 4}}) {
    context.report(Code::SKIN_IBM_INVALID_FORMAT, reference, "the data is a {}, but must be a MAT4 of floats",
                   matrices.format->name());
  }
  if (matrices.count && *matrices.count < skin["joints"].size()) {
    context.report(Code::INVALID_IBM_ACCESSOR_COUNT, reference, "it has {} for {} joints",
                   counted(*matrices.count, "matrix", "matrices"), skin["joints"].size());
  }
}

/// Gives the root of the hierarchy that holds all the joints, if one does.
std::optional<std::size_t> check_joints(RuleContext& context, JsonRef skin) {
  const NodeTree& tree = context.tree;
  const auto name = [&](std::size_t node) { return context.label_of("nodes", node); };
  std::vector<std::size_t> joints;
  for (const JsonRef joint : skin["joints"]) {
    if (const auto node = joint.index_below(tree.size())) joints.push_back(*node);
  }
  if (joints.empty()) {
    if (skin["joints"].size() > 0)
      context.report(Code::SKIN_NO_COMMON_ROOT, skin["joints"], "none of its joints exists");
    return std::nullopt;
  }
  // The rules for nodes report a loop in the hierarchy, which has no root to judge.
  if (std::ranges::any_of(joints, [&](std::size_t joint) { return tree.is_on_loop(tree.root_of(joint)); }))
    return std::nullopt;
  const auto first_outside = [&](std::size_t top) {
    return std::ranges::find_if(joints, [&](std::size_t joint) { return !tree.is_in_subtree(joint, top); });
  };
  const std::size_t root = tree.root_of(joints.front());
  const auto stray = first_outside(root);
  if (stray != joints.end()) {
    context.report(Code::SKIN_NO_COMMON_ROOT, skin["joints"], "{} and {} have no ancestor in common",
                   name(joints.front()), name(*stray));
  }
  if (const auto skeleton = skin["skeleton"].index_below(tree.size());
      skeleton && first_outside(*skeleton) != joints.end()) {
    context.report(Code::SKIN_SKELETON_INVALID, skin["skeleton"], "its root is {}, which is not above {}",
                   name(*skeleton), name(*first_outside(*skeleton)));
  }
  return stray == joints.end() ? std::optional(root) : std::nullopt;
}

/// Gives the first and the last of a skin's joints in depth-first order. A subtree that holds both holds them all.
std::optional<std::pair<std::size_t, std::size_t>> outermost_joints(const NodeTree& tree, JsonRef skin) {
  std::optional<std::pair<std::size_t, std::size_t>> ends;
  for (const JsonRef joint : skin["joints"]) {
    const auto node = joint.index_below(tree.size());
    if (!node) continue;
    if (!ends) ends.emplace(*node, *node);
    if (tree.position(*node) < tree.position(ends->first)) ends->first = *node;
    if (tree.position(*node) > tree.position(ends->second)) ends->second = *node;
  }
  return ends;
}

struct MeshSkinning {
  bool has_weighted_part = false;
  bool has_unweighted_part = false;
};

/// Checks the nodes that bring a mesh and a skin together.
class SkinnedNodes {
 public:
  SkinnedNodes(RuleContext& context, std::vector<std::optional<std::size_t>> skin_roots)
      : context_(context), tree_(context.tree), skin_roots_(std::move(skin_roots)) {
    for (const JsonRef mesh : context.root["meshes"]) {
      MeshSkinning& skinning = meshes_.emplace_back();
      for (const JsonRef primitive : mesh["primitives"]) {
        (PrimitiveLayout(context.document, primitive).skin_sets() > 0 ? skinning.has_weighted_part
                                                                      : skinning.has_unweighted_part) = true;
      }
    }
    for (const JsonRef skin : context.root["skins"]) outermost_joints_.push_back(outermost_joints(tree_, skin));
    const JsonRef scenes = context.root["scenes"];
    for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
      for (const JsonRef entry : scenes[scene]["nodes"]) {
        if (const auto node = entry.index_below(tree_.size())) scenes_of_root_[tree_.root_of(*node)].insert(scene);
      }
    }
  }

  void check() {
    const JsonRef nodes = context_.root["nodes"];
    for (std::size_t node = 0; node < nodes.size(); ++node) check_node(node, nodes[node]);
  }

 private:
  void check_node(std::size_t index, JsonRef node) {
    const auto mesh = node["mesh"].index_below(meshes_.size());
    const auto skin = node["skin"].index_below(skin_roots_.size());
    if (mesh && !node["skin"] && meshes_[*mesh].has_weighted_part) {
      context_.report(Code::NODE_SKINNED_MESH_WITHOUT_SKIN, node, "{} has skin weights, but this node has no skin",
                      context_.label_of("meshes", *mesh));
    }
    if (!skin) return;
    if (mesh && meshes_[*mesh].has_unweighted_part) {
      const bool is_partial = meshes_[*mesh].has_weighted_part;
      context_.report(is_partial ? Code::SKINNED_MESH_PARTLY_WEIGHTED : Code::NODE_SKIN_WITH_NON_SKINNED_MESH, node,
                      "it has a skin, but {}{} has no skin weights", is_partial ? "part of " : "",
                      context_.label_of("meshes", *mesh));
    }
    check_placement(index, node, *skin);
    if (const auto root = skin_roots_[*skin]) check_scenes(tree_.root_of(index), *root, node);
  }

  [[nodiscard]] bool carries_joints(std::size_t top, std::size_t skin) const {
    const auto& ends = outermost_joints_[skin];
    return ends && tree_.is_in_subtree(ends->first, top) && tree_.is_in_subtree(ends->second, top);
  }

  /// Gives the nearest ancestor that has a transform. The search is put off until a skinned mesh has a parent.
  std::optional<std::size_t> moved_by(std::size_t index) {
    if (!tree_.parent(index)) return std::nullopt;
    if (moved_by_.empty()) {
      const JsonRef nodes = context_.root["nodes"];
      moved_by_.resize(tree_.size());
      for (const std::size_t node : tree_.parents_first()) {
        if (const auto parent = tree_.parent(node))
          moved_by_[node] = has_transform(nodes[*parent]) ? parent : moved_by_[*parent];
      }
    }
    return moved_by_[index];
  }

  void check_placement(std::size_t index, JsonRef node, std::size_t skin) {
    if (has_transform(node))
      context_.report(Code::NODE_SKINNED_MESH_LOCAL_TRANSFORMS, node,
                      "its transform has no effect on its skinned mesh");
    // If the nearest transform reaches the mesh through its joints, so do all above that one.
    if (const auto mover = moved_by(index); mover && !carries_joints(*mover, skin)) {
      context_.report(Code::NODE_SKINNED_MESH_PARENT_TRANSFORMS, node,
                      "it lies below {1}, but not all its joints do, so its skinned {0} does not follow that transform",
                      node["mesh"].index() ? context_.label_of("meshes", *node["mesh"].index()) : "data",
                      context_.label_of("nodes", *mover));
    }
    if (tree_.parent(index))
      context_.report(Code::NODE_SKINNED_MESH_NON_ROOT, node, "it holds a skinned mesh and has a parent");
  }

  void check_scenes(std::size_t mesh_root, std::size_t joint_root, JsonRef node) {
    const auto [missing, is_new] = missing_scene_.try_emplace({mesh_root, joint_root});
    if (is_new && mesh_root != joint_root) {
      const std::set<std::size_t>& scenes = scenes_of_root_[mesh_root];
      const auto found =
          std::ranges::find_if(scenes, [&](std::size_t scene) { return !scenes_of_root_[joint_root].contains(scene); });
      if (found != scenes.end()) missing->second = *found;
    }
    if (!missing->second) return;
    context_.report(Code::NODE_SKIN_NO_SCENE, node, "it is in {}, but its joints, under {}, are not",
                    context_.label_of("scenes", *missing->second), context_.label_of("nodes", joint_root));
  }

  RuleContext& context_;
  const NodeTree& tree_;
  std::vector<std::optional<std::size_t>> skin_roots_;
  std::vector<std::optional<std::size_t>> moved_by_;  ///< Holds the result of `moved_by` for each node.
  /// Holds the result of `outermost_joints` for each skin.
  std::vector<std::optional<std::pair<std::size_t, std::size_t>>> outermost_joints_;
  std::vector<MeshSkinning> meshes_;
  std::map<std::size_t, std::set<std::size_t>> scenes_of_root_;
  std::map<std::pair<std::size_t, std::size_t>, std::optional<std::size_t>> missing_scene_;
};

}  // namespace

void check_skins(RuleContext& context) {
  std::vector<std::optional<std::size_t>> roots;
  for (const JsonRef skin : context.root["skins"]) {
    check_bind_matrices(context, skin);
    roots.push_back(check_joints(context, skin));
  }
  SkinnedNodes(context, std::move(roots)).check();
}

}  // namespace rigcheck
