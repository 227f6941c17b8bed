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
  Transform rest;  ///< Relative to the parent.
  /// False if a fault in this node or above it leaves its place in the world unknown. Rules then do not measure it.
  bool placed = true;
};

/// Points are in the node's own space.
struct Seat {
  NodeIndex node = 0;
  Eigen::Vector3d back = Eigen::Vector3d::Zero();
  Eigen::Vector3d knee = Eigen::Vector3d::Zero();
  Eigen::Vector3d foot = Eigen::Vector3d::Zero();
  double angle = std::numbers::pi / 2;  ///< Radians from the thighs to the spine.
  bool trigger = false;
  std::string pointer = {};
};

struct VirtualTransform {
  std::string name;
  NodeIndex parent = 0;
  Transform offset;  ///< In the parent's space.
  bool respects_position = true;
  bool respects_rotation = true;
  bool respects_scale = true;
  std::vector<std::string> tags;
  std::string pointer;
};

/// All that moves in an asset, as plain data. Every index in it is in range, and the hierarchy is a forest.
struct Rig {
  std::vector<Node> nodes;
  std::vector<NodeIndex> parents_first;  ///< Every node, depth first: a subtree is one unbroken run.
  std::vector<Skin> skins;
  OnDemand<std::vector<Mesh>> meshes;   ///< There is one for each glTF mesh. Nothing is spent on them before first use.
  OnDemand<std::vector<Clip>> clips;    ///< There is one for each glTF animation. Their keys are read on first use.
  std::vector<Constraint> constraints;  ///< In the order of their destinations.
  std::vector<Seat> seats;
  std::vector<VirtualTransform> virtual_transforms;
  std::optional<Humanoid> humanoid;  ///< As the file declares it, faults and all.
  Avatar avatar;
  FaceTracks face;
  std::vector<PoseGap> gaps;  ///< The nodes and extension objects that faults keep out. A clip carries its own.
};

/// `node "Hand"` or `node 3`; `kind` may be another word for it, such as "seat".
[[nodiscard]] std::string node_label(const Rig& rig, NodeIndex node, std::string_view kind = "node");
/// `Hand` or `node 3`, for a table.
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

/// `nodes` and all that is above them, parents first.
[[nodiscard]] std::vector<NodeIndex> with_ancestors(const Rig& rig, const std::vector<NodeIndex>& nodes);

/// The value for `Rig::parents_first`, siblings by index. Nodes on or below a loop of parents are left out.
[[nodiscard]] std::vector<NodeIndex> order_parents_first(const std::vector<Node>& nodes);

}  // namespace rigcheck
