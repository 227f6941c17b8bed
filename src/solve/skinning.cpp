#include "solve/skinning.hpp"

#include <algorithm>
#include <cmath>

namespace rigcheck {
namespace {

constexpr std::size_t kPerSet = 4;

void normalise(std::span<Influence> influences, std::size_t joint_count) {
  double sum = 0;
  for (auto& [joint, weight] : influences) {
    if (joint >= joint_count || weight < 0 || !std::isfinite(weight)) weight = 0;
    sum += weight;
  }
  if (sum > 0) {
    for (Influence& influence : influences) influence.weight = static_cast<float>(influence.weight / sum);
  } else if (!influences.empty() && influences.front().joint < joint_count) {
    influences.front().weight = 1;
  }
}

void add_points(const AccessorData& data, double factor, std::span<Eigen::Vector3d> sums) {
  const std::vector<float> numbers = read_floats(data);
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += factor * Eigen::Vector3f(&numbers[3 * i]).cast<double>();
}

}  // namespace

Influences::Influences(const Primitive& primitive, const Skin& skin)
    : per_vertex_(kPerSet * primitive.influence_sets.size()),
      all_(per_vertex_ * primitive.positions.count),
      is_finite_(primitive.positions.count, true) {
  for (std::size_t set = 0; set < primitive.influence_sets.size(); ++set) {
    const std::vector<std::uint32_t> joints = read_indices(primitive.influence_sets[set].joints);
    const std::vector<float> weights = read_floats(primitive.influence_sets[set].weights);
    for (std::size_t i = 0; i < joints.size(); ++i) {
      all_[i / kPerSet * per_vertex_ + set * kPerSet + i % kPerSet] = {joints[i], weights[i]};
      if (!std::isfinite(weights[i])) is_finite_[i / kPerSet] = false;
    }
  }
  for (std::size_t first = 0; first < all_.size(); first += per_vertex_)
    normalise(std::span(all_).subspan(first, per_vertex_), skin.joints.size());
}

std::vector<Affine> inverse_bind_matrices(const Skin& skin) {
  std::vector<Affine> matrices(skin.joints.size(), Affine::Identity());
  if (!skin.inverse_binds) return matrices;
  AccessorReader reader(*skin.inverse_binds);
  for (std::size_t i = 0; i < matrices.size(); ++i) {
    matrices[i].matrix() = Eigen::Map<const Eigen::Matrix4f>(reader.read<float>(i, 1)).topRows<3>().cast<double>();
  }
  return matrices;
}

std::vector<Affine> joint_matrices(const Skin& skin, const Pose& pose) {
  std::vector<Affine> matrices = inverse_bind_matrices(skin);
  for (std::size_t i = 0; i < matrices.size(); ++i) matrices[i] = pose.world[skin.joints[i]] * matrices[i];
  return matrices;
}

std::vector<Eigen::Vector3d> morphed_positions(const Primitive& primitive, std::span<const float> morph_weights) {
  std::vector<Eigen::Vector3d> positions(primitive.positions.count, Eigen::Vector3d::Zero());
  add_points(primitive.positions, 1, positions);
  for (std::size_t target = 0; target < std::min(primitive.morph_offsets.size(), morph_weights.size()); ++target) {
    const auto& offsets = primitive.morph_offsets[target];
    if (offsets && morph_weights[target] != 0) add_points(*offsets, morph_weights[target], positions);
  }
  return positions;
}

Eigen::Vector3d skinned_point(std::span<const Influence> influences, std::span<const Affine> joints,
                              const Eigen::Vector3d& point) {
  Eigen::Vector3d sum = Eigen::Vector3d::Zero();
  double total = 0;
  for (const auto& [joint, weight] : influences) {
    if (weight == 0) continue;
    sum += weight * (joints[joint] * point);
    total += weight;
  }
  // The weights are floats, and far from the origin the last digit of their sum would move the vertex.
  return total > 0 ? Eigen::Vector3d(sum / total) : point;
}

void skin_positions(const Influences& influences, std::span<const Affine> joints,
                    std::span<Eigen::Vector3d> positions) {
  for (std::size_t vertex = 0; vertex < positions.size(); ++vertex)
    positions[vertex] = skinned_point(influences.of(vertex), joints, positions[vertex]);
}

std::vector<Eigen::Vector3d> world_positions(const Rig& rig, const MeshInstance& instance, const Primitive& primitive,
                                             const Pose& pose, std::span<const float> morph_weights) {
  std::vector<Eigen::Vector3d> positions = morphed_positions(primitive, morph_weights);
  if (is_skinned(instance, primitive)) {
    const Skin& skin = rig.skins[*instance.skin];
    skin_positions(Influences(primitive, skin), joint_matrices(skin, pose), positions);
  } else {
    for (Eigen::Vector3d& position : positions) position = pose.world[instance.node] * position;
  }
  return positions;
}

}  // namespace rigcheck
