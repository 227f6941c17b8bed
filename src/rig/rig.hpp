// rig/ describes all that moves in an asset as plain data, so that solvers and rules need not know which extension or
// file a thing came from. Nodes lie in one flat array and refer to each other by index. A list of them with parents
// first lets a single loop pose a hierarchy of any depth.
#pragma once

#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/on_demand.hpp"
#include "rig/avatar.hpp"
#include "rig/clip.hpp"
#include "rig/constraint.hpp"
#include "rig/humanoid.hpp"
#include "rig/mesh.hpp"
#include "rig/pose_gap.hpp"
#include "rig/transform.hpp"

namespace rigcheck {

struct Node {
  std::string name;
  std::optional<NodeIndex> parent;
  Transform rest;  ///< The rest transform is relative to the parent.
  /// A node is not placed if a fault in it or above it leaves its place in the world unknown. Rules then do not measure
  /// it.
  bool placed = true;
};

/// A seat comes from OMI_seat. Its points are in its node's own space.
struct Seat {
  NodeIndex node = 0;
  Eigen::Vector3d back = Eigen::Vector3d::Zero();
  Eigen::Vector3d knee = Eigen::Vector3d::Zero();
  Eigen::Vector3d foot = Eigen::Vector3d::Zero();
  double angle = std::numbers::pi / 2;  ///< The angle from the thighs to the spine is in radians.
  bool trigger = false;
  std::string pointer = {};
};

/// A virtual transform is a named place that follows a node, without being a node itself.
struct VirtualTransform {
  std::string name;
  NodeIndex parent = 0;
  Transform offset;  ///< The offset is in the parent's space.
  bool respects_position = true;
  bool respects_rotation = true;
  bool respects_scale = true;
  std::vector<std::string> tags;
  std::string pointer;
};

/// Every index in a rig is in range, and its hierarchy is a forest.
struct Rig {
  std::vector<Node> nodes;
  std::vector<NodeIndex> parents_first;  ///< All nodes are listed depth first, so a subtree is one unbroken run.
  std::vector<Skin> skins;
  OnDemand<std::vector<Mesh>> meshes;   ///< Each glTF mesh has an entry. Nothing is spent on them before first use.
  OnDemand<std::vector<Clip>> clips;    ///< Each glTF animation has an entry. The keys are read on first use.
  std::vector<Constraint> constraints;  ///< Constraints are in the order of their destination nodes.
  std::vector<Seat> seats;
  std::vector<VirtualTransform> virtual_transforms;
  std::optional<Humanoid> humanoid;  ///< The humanoid is as the file declares it, faults and all.
  Avatar avatar;
  FaceTracks face;
  std::vector<PoseGap> gaps;  ///< Faults keep these nodes and extension objects out. A clip lists its own faults.
  /// A capture comes from a BVH file. Its rest pose gives only the shape of the skeleton, and may lie anywhere and any
  /// way up, so its frames have to say where it stands.
  bool is_capture = false;
};

/// Gives `node "Hand"`, or `node 3` if it has no name. `kind` may be another word for the node, such as "seat".
[[nodiscard]] std::string node_label(const Rig& rig, NodeIndex node, std::string_view kind = "node");
/// Gives `Hand`, or `node 3` if it has no name, for use in a table.
[[nodiscard]] std::string node_name(const Rig& rig, NodeIndex node);
[[nodiscard]] std::string clip_label(const Clip& clip);
/// Gives words such as `the aim constraint on node "Sleeve"`.
[[nodiscard]] std::string constraint_label(const Rig& rig, const Constraint& constraint);

/// Answers questions of ancestry in constant time.
class Hierarchy {
 public:
  explicit Hierarchy(const Rig& rig);

  /// A node is not its own ancestor.
  [[nodiscard]] bool is_ancestor(NodeIndex ancestor, NodeIndex node) const {
    return position_[ancestor] < position_[node] && position_[node] < position_[ancestor] + size_[ancestor];
  }
  /// The subtree of `node` is `subtree_size` entries of `Rig::parents_first`, from `position` on.
  [[nodiscard]] std::size_t position(NodeIndex node) const { return position_[node]; }
  [[nodiscard]] std::size_t subtree_size(NodeIndex node) const { return size_[node]; }

 private:
  std::vector<std::size_t> position_;
  std::vector<std::size_t> size_;
};

/// Gives `nodes` and all their ancestors, parents first.
[[nodiscard]] std::vector<NodeIndex> with_ancestors(const Rig& rig, const std::vector<NodeIndex>& nodes);
/// Gives `nodes` and all that lie below them, parents first.
[[nodiscard]] std::vector<NodeIndex> with_descendants(const Rig& rig, const std::vector<NodeIndex>& nodes);

/// Says for each node whether it is a joint of any skin.
[[nodiscard]] std::vector<bool> skin_joint_flags(const Rig& rig);

/// Gives the value for `Rig::parents_first`, with siblings in order of index. Nodes on or below a loop of parents are
/// left out.
[[nodiscard]] std::vector<NodeIndex> order_parents_first(const std::vector<Node>& nodes);

}  // namespace rigcheck
