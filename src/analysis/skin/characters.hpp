// analysis/skin/ looks at skinned meshes as an artist sees them. One pass over the vertices notes which part of a mesh
// each joint holds. That is enough to size the character, to see whether the mesh is on its skeleton, and to know the
// few places where a closer look at single vertices could find anything.
#pragma once

#include <optional>
#include <vector>

#include "analysis/skin/weight_survey.hpp"
#include "rig/pose.hpp"

namespace rigcheck {

/// A joint that is scaled below this share of its size at rest is hiding its part on purpose.
inline constexpr double kHidingScale = 0.1;

/// Up to this many vertices on a joint may be a slip of the brush, and more are a part of the model.
inline constexpr std::size_t kFewVertices = 16;

struct BoundJoint {
  NodeIndex node = 0;
  Affine inverse_bind;
  Affine skinning;  ///< At rest, the joint takes a point of the mesh to world space by this transform.
  /// The bone spans the joint and the joints that follow it. It is in the mesh's own space, and empty if the joint
  /// cannot be measured: its bind matrix is singular, or a fault leaves its place unknown.
  Eigen::AlignedBox3d bone = {};
  bool is_singular = false;
  bool is_neutral = false;  ///< Blender has put the vertices that had no weight on this joint.
  /// All joints count as carrying weight if a mesh of the skin has weights that cannot be read.
  bool carries_weight = false;

  [[nodiscard]] bool is_measured() const { return !bone.isEmpty(); }
  /// Gives the place in the mesh's own space where the joint was bound.
  [[nodiscard]] Eigen::Vector3d bound_at() const { return inverse_bind.inverse().translation(); }
};

/// A surface is a list of vertices, with all the primitives of one mesh that draw from it.
struct Surface {
  std::vector<const Primitive*> primitives;

  [[nodiscard]] const Primitive& vertices() const { return *primitives.front(); }
};

/// A skinned mesh is one mesh as one skin moves it, however many nodes show it so.
struct SkinnedMesh {
  std::size_t mesh = 0;
  std::size_t skin = 0;
  std::vector<Surface> surfaces;
  WeightSurvey survey = {};
  std::size_t character = 0;
  Eigen::AlignedBox3d rest_box = {};  ///< The box holds the mesh at rest, in world space.
  double metres_per_unit = 1;         ///< One unit of the mesh's own space is so long in the world.
};

/// A character is a skeleton with all the meshes that it moves. It may as well be an animal or a prop.
struct SkinnedCharacter {
  std::vector<std::size_t> meshes;  ///< These index `Characters::meshes`.
  /// The box holds the bones that carry weight, at rest and in world space.
  Eigen::AlignedBox3d skeleton = {};
  std::size_t weighted_joints = 0;
};

struct Characters {
  std::vector<std::vector<BoundJoint>> skins;  ///< Each skin has its joints here, or none if it is not sound.
  std::vector<SkinnedMesh> meshes;
  std::vector<SkinnedCharacter> all;
  std::vector<bool> carries_weight;        ///< Says for each node whether it carries weight in any skin.
  std::vector<bool> moves_weight;          ///< Says for each node whether it, or any node below it, does.
  std::vector<bool> is_below_weight;       ///< Says for each node whether any node above it does.
  std::vector<Eigen::AlignedBox3d> bones;  ///< Each node's bone is in the node's own space.
  std::vector<std::size_t> passed_over;    ///< These glTF meshes were too costly to survey.
};

[[nodiscard]] Characters find_characters(const Rig& rig, const Pose& rest, std::size_t data_size, std::size_t threads);

}  // namespace rigcheck
