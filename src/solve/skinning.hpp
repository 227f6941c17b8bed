// Puts the vertices of a mesh where an engine draws them. Morph targets come first, in the mesh's own space. Then each
// vertex goes to the weighted mean of where its joints would put it, which is called linear blend skinning.
#pragma once

#include <span>
#include <vector>

#include "rig/pose.hpp"

namespace rigcheck {

/// An influence says how strongly one joint holds one vertex.
struct Influence {
  std::uint32_t joint = 0;  ///< This is a position in the skin's list of joints. It means nothing if the weight is 0.
  float weight = 0;
};

/// Holds the influences on every vertex of a primitive, however many sets it has. Reading them once serves any number
/// of poses.
///
/// The weights of a vertex are scaled to add up to 1, as engines scale them. A weight is dropped if it is negative, is
/// not finite, or names a joint that the skin lacks. A vertex that is left with none follows the first joint that it
/// names, as in three.js, or no joint if the skin lacks that too.
class Influences {
 public:
  Influences(const Primitive& primitive, const Skin& skin);

  [[nodiscard]] std::span<const Influence> of(std::size_t vertex) const {
    return std::span(all_).subspan(vertex * per_vertex_, per_vertex_);
  }
  /// Says whether all the weights that the asset gives the vertex are finite.
  [[nodiscard]] bool is_finite(std::size_t vertex) const { return is_finite_[vertex]; }

 private:
  std::size_t per_vertex_;
  std::vector<Influence> all_;
  std::vector<bool> is_finite_;
};

/// Gives each joint's inverse bind matrix, which takes a point of the mesh to the joint's own space.
[[nodiscard]] std::vector<Affine> inverse_bind_matrices(const Skin& skin);
/// Gives what each joint does to a point of the mesh: it takes the point to world space. The world transforms in `pose`
/// have to be up to date.
[[nodiscard]] std::vector<Affine> joint_matrices(const Skin& skin, const Pose& pose);

/// Gives the vertices in the mesh's own space, with each morph target added in by its weight.
[[nodiscard]] std::vector<Eigen::Vector3d> morphed_positions(const Primitive& primitive,
                                                             std::span<const float> morph_weights);
/// Moves a point from the mesh's own space to world space. One that follows no joint stays as it is.
[[nodiscard]] Eigen::Vector3d skinned_point(std::span<const Influence> influences, std::span<const Affine> joints,
                                            const Eigen::Vector3d& point);

/// Applies `skinned_point` to every vertex of a primitive.
void skin_positions(const Influences& influences, std::span<const Affine> joints, std::span<Eigen::Vector3d> positions);

/// Says whether the primitive follows joints when this instance shows it. If not, it follows the instance's node.
[[nodiscard]] inline bool is_skinned(const MeshInstance& instance, const Primitive& primitive) {
  return instance.skin && !primitive.influence_sets.empty();
}

/// Morphs a primitive's vertices and places them for one pose, by its skin or else by its node. The result is in world
/// space, in metres. It is not finite where the data is not.
[[nodiscard]] std::vector<Eigen::Vector3d> world_positions(const Rig& rig, const MeshInstance& instance,
                                                           const Primitive& primitive, const Pose& pose,
                                                           std::span<const float> morph_weights);

}  // namespace rigcheck
