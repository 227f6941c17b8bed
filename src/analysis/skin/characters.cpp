#include "analysis/skin/characters.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/disjoint_sets.hpp"
#include "base/limits.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

/// A matrix is singular if it leaves less than this of the volume that its longest axis would span.
constexpr double kLeastVolume = 1e-9;

/// Any product of a few numbers below this is finite.
constexpr double kLargest = 1e18;

/// Says whether a joint's vertices are so few, of so many, that they may all be strays.
bool is_next_to_nothing(std::size_t held, std::size_t all) {
  constexpr std::size_t kOneIn = 20;
  return held <= kFewVertices && held * kOneIn < all;
}

bool is_singular(const Affine& matrix) {
  const double longest = matrix.linear().colwise().norm().maxCoeff();
  return matrix.matrix().allFinite() && std::abs(matrix.linear().determinant()) <= kLeastVolume * std::pow(longest, 3);
}

std::vector<BoundJoint> bind_joints(const Rig& rig, const Skin& skin, const Pose& rest) {
  if (!skin.is_sound) return {};
  std::vector<BoundJoint> joints;
  joints.reserve(skin.joints.size());
  for (const Affine& inverse_bind : inverse_bind_matrices(skin)) {
    const NodeIndex node = skin.joints[joints.size()];
    joints.push_back({node,
                      inverse_bind,
                      rest.world[node] * inverse_bind,
                      {},
                      is_singular(inverse_bind),
                      rig.nodes[node].name.find("neutral_bone") != std::string::npos});
  }
  return joints;
}

/// Exporters of VRM 0.x give all the primitives of a mesh the same vertices.
std::vector<Surface> find_surfaces(const Mesh& mesh) {
  std::vector<Surface> surfaces;
  std::map<std::vector<std::pair<const char*, std::size_t>>, std::size_t> known;
  for (const Primitive& primitive : mesh.primitives) {
    if (primitive.influence_sets.empty()) continue;
    std::vector<std::pair<const char*, std::size_t>> storage;
    const auto note = [&](const AccessorData& data) {
      storage.insert(storage.end(), {{data.first, data.count}, {data.sparse.values, data.stride}});
    };
    note(primitive.positions);
    for (const Primitive::InfluenceSet& set : primitive.influence_sets) {
      note(set.joints);
      note(set.weights);
    }
    const auto [entry, is_new] = known.try_emplace(std::move(storage), surfaces.size());
    if (is_new) surfaces.emplace_back();
    surfaces[entry->second].primitives.push_back(&primitive);
  }
  return surfaces;
}

/// Counts what the checks of a mesh cost, in units of about one vertex.
std::size_t cost_of(const std::vector<Surface>& surfaces, std::size_t joint_count) {
  std::size_t cost = 0;
  for (const Surface& surface : surfaces) {
    cost += joint_count + surface.vertices().positions.count * surface.vertices().influence_sets.size();
    for (const Primitive* primitive : surface.primitives)
      cost += 1 + (primitive->indices ? primitive->indices->count : primitive->positions.count) / 3;
  }
  return cost;
}

class CharacterFinder {
 public:
  CharacterFinder(const Rig& rig, const Pose& rest) : rig_(rig), rest_(rest) {}

  Characters find(std::size_t budget, std::size_t threads) {
    for (const Skin& skin : rig_.skins) found_.skins.push_back(bind_joints(rig_, skin, rest_));
    survey_meshes(budget, threads);
    mark_weighted_nodes();
    measure_bones();
    for (SkinnedMesh& mesh : found_.meshes) measure_mesh(mesh);
    group_meshes();
    return std::move(found_);
  }

 private:
  void survey_meshes(std::size_t budget, std::size_t threads) {
    std::set<std::size_t> unread_skins;
    for (std::size_t index = 0; index < rig_.meshes().size(); ++index) {
      const Mesh& mesh = rig_.meshes()[index];
      std::set<std::size_t> skins;
      for (const MeshInstance& instance : mesh.instances) {
        if (instance.skin && !found_.skins[*instance.skin].empty()) skins.insert(*instance.skin);
      }
      if (skins.empty()) continue;
      const std::vector<Surface> surfaces = find_surfaces(mesh);
      bool is_passed_over = false;
      for (const std::size_t skin : skins) {
        const std::size_t joint_count = found_.skins[skin].size();
        is_passed_over = is_passed_over || joint_count > kSurveyedJoints || cost_of(surfaces, joint_count) > budget;
        if (is_passed_over || surfaces.empty()) {
          unread_skins.insert(skin);
          continue;
        }
        budget -= cost_of(surfaces, joint_count);
        WeightSurvey& survey = found_.meshes.emplace_back(SkinnedMesh{index, skin, surfaces}).survey;
        for (const Surface& surface : surfaces) survey_weights(surface.vertices(), joint_count, threads, survey);
        for (const auto& entry : survey.territories) found_.skins[skin][entry.first].carries_weight = true;
      }
      if (is_passed_over) found_.passed_over.push_back(index);
    }
    for (const std::size_t skin : unread_skins) {
      for (BoundJoint& joint : found_.skins[skin]) joint.carries_weight = true;
    }
  }

  void mark_weighted_nodes() {
    found_.carries_weight.resize(rig_.nodes.size());
    for (const auto& joints : found_.skins) {
      for (const BoundJoint& joint : joints) {
        if (joint.carries_weight) found_.carries_weight[joint.node] = true;
      }
    }
    found_.is_below_weight.resize(rig_.nodes.size());
    for (const NodeIndex node : rig_.parents_first) {
      const auto parent = rig_.nodes[node].parent;
      found_.is_below_weight[node] = parent && (found_.is_below_weight[*parent] || found_.carries_weight[*parent]);
    }
    found_.moves_weight = found_.carries_weight;
    for (auto node = rig_.parents_first.rbegin(); node != rig_.parents_first.rend(); ++node) {
      if (const auto parent = rig_.nodes[*node].parent; parent && found_.moves_weight[*node])
        found_.moves_weight[*parent] = true;
    }
  }

  /// A bone leads to the children that move weight, or to a sole child, which marks its tip. The bind matrices of the
  /// children play no part, since exporters write anything for a joint that carries no weight.
  void measure_bones() {
    found_.bones.assign(rig_.nodes.size(), Eigen::AlignedBox3d(Eigen::Vector3d::Zero()));
    std::vector<std::size_t> children(rig_.nodes.size());
    for (const Node& node : rig_.nodes) {
      if (node.parent) ++children[*node.parent];
    }
    for (NodeIndex index = 0; index < rig_.nodes.size(); ++index) {
      const Node& node = rig_.nodes[index];
      if (node.parent && node.placed && (found_.moves_weight[index] || children[*node.parent] == 1))
        found_.bones[*node.parent].extend(node.rest.translation);
    }
    shorten_bare_roots();
    for (auto& joints : found_.skins) {
      for (BoundJoint& joint : joints) {
        if (!joint.carries_weight || joint.is_singular || !rig_.nodes[joint.node].placed) continue;
        const Eigen::AlignedBox3d bone = moved_box(joint.inverse_bind.inverse(), found_.bones[joint.node]);
        const auto is_tame = [](const auto& numbers) { return (numbers.array().abs() < kLargest).all(); };
        if (is_tame(bone.min()) && is_tame(bone.max()) && is_tame(joint.skinning.matrix()) &&
            is_tame(rest_.world[joint.node].matrix()))
          joint.bone = bone;
      }
    }
  }

  /// A root on the floor that holds next to nothing is no bone of the body, though its line runs up between the legs.
  void shorten_bare_roots() {
    std::vector<std::size_t> held(rig_.nodes.size());
    for (const SkinnedMesh& mesh : found_.meshes) {
      for (const auto& [joint, territory] : mesh.survey.territories)
        held[found_.skins[mesh.skin][joint].node] += territory.vertices;
    }
    std::size_t all = 0;
    for (const std::size_t count : held) all += count;
    for (const NodeIndex node : rig_.parents_first) {
      if (found_.carries_weight[node] && !found_.is_below_weight[node] && is_next_to_nothing(held[node], all))
        found_.bones[node] = Eigen::AlignedBox3d(Eigen::Vector3d::Zero());
    }
  }

  void measure_mesh(SkinnedMesh& mesh) const {
    std::size_t all = 0;
    for (const auto& entry : mesh.survey.territories) all += entry.second.vertices;
    std::size_t most_vertices = 0;
    std::size_t doubtful_vertices = 0;
    Eigen::AlignedBox3d doubtful;
    for (const auto& [index, territory] : mesh.survey.territories) {
      const BoundJoint& joint = found_.skins[mesh.skin][index];
      if (!joint.is_measured() || territory.vertices == 0) continue;
      // A joint that was never meant to carry weight may have any bind matrix, and fling a stray vertex anywhere.
      const bool may_be_stray = is_next_to_nothing(territory.vertices, all);
      (may_be_stray ? doubtful : mesh.rest_box).extend(moved_box(joint.skinning, territory.box.cast<double>()));
      doubtful_vertices += may_be_stray ? territory.vertices : 0;
      if (territory.vertices <= most_vertices || !(mean_scale(joint.skinning) > 0)) continue;
      most_vertices = territory.vertices;
      mesh.metres_per_unit = mean_scale(joint.skinning);
    }
    // In a very coarse mesh, every joint holds only a few vertices.
    if (doubtful_vertices > kFewVertices) mesh.rest_box.extend(doubtful);
  }

  /// Skins are of one character if they share a joint, or if a joint of one hangs on a joint of the other.
  void group_meshes() {
    DisjointSets skeletons(rig_.nodes.size());
    std::vector<bool> is_joint(rig_.nodes.size());
    for (const auto& joints : found_.skins) {
      for (const BoundJoint& joint : joints) {
        skeletons.join(joints.front().node, joint.node);
        is_joint[joint.node] = true;
      }
    }
    for (NodeIndex node = 0; node < rig_.nodes.size(); ++node) {
      if (const auto parent = rig_.nodes[node].parent; is_joint[node] && parent && is_joint[*parent])
        skeletons.join(node, *parent);
    }
    std::map<NodeIndex, std::size_t> character_of;
    std::vector<bool> is_counted(rig_.nodes.size());
    for (std::size_t index = 0; index < found_.meshes.size(); ++index) {
      SkinnedMesh& mesh = found_.meshes[index];
      const std::vector<BoundJoint>& joints = found_.skins[mesh.skin];
      mesh.character = character_of.try_emplace(skeletons.find(joints.front().node), found_.all.size()).first->second;
      found_.all.resize(character_of.size());
      SkinnedCharacter& character = found_.all[mesh.character];
      character.meshes.push_back(index);
      for (const auto& entry : mesh.survey.territories) {
        const NodeIndex node = joints[entry.first].node;
        if (!joints[entry.first].is_measured() || is_counted[node]) continue;
        is_counted[node] = true;
        ++character.weighted_joints;
        character.skeleton.extend(moved_box(rest_.world[node], found_.bones[node]));
      }
    }
  }

  const Rig& rig_;
  const Pose& rest_;
  Characters found_;
};

}  // namespace

Characters find_characters(const Rig& rig, const Pose& rest, std::size_t data_size, std::size_t threads) {
  return CharacterFinder(rig, rest).find(limits::kSkinnedVertices + data_size, threads);
}

}  // namespace rigcheck
