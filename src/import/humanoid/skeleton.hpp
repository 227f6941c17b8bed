#pragma once

#include <array>
#include <optional>
#include <vector>

#include "import/humanoid/joint_names.hpp"
#include "rig/rig.hpp"

namespace rigcheck {

/// A limb is an arm or a leg. It ends in a hand or a foot, if the rig has one.
struct Limb {
  NodeIndex upper = 0;
  NodeIndex lower = 0;
  std::optional<NodeIndex> end;

  [[nodiscard]] NodeIndex last() const { return end.value_or(lower); }
};

enum class LimbKind : std::uint8_t { leg, arm };
/// The left limb comes first.
using LimbPair = std::array<Limb, 2>;

/// A skeleton holds all the evidence for which node is which bone. Each list is indexed by node.
class Skeleton {
 public:
  /// `positions` are in world space, and in the bind pose if `bound` is set. `held` counts the vertices that each node
  /// moves by itself.
  Skeleton(const Rig& of, std::vector<Eigen::Vector3d> positions, std::vector<std::size_t> held, bool bound);

  [[nodiscard]] bool is_above(NodeIndex ancestor, NodeIndex node) const {
    return hierarchy_.is_ancestor(ancestor, node);
  }
  [[nodiscard]] bool is_at_or_above(NodeIndex ancestor, NodeIndex node) const {
    return ancestor == node || is_above(ancestor, node);
  }
  [[nodiscard]] std::optional<NodeIndex> parent(NodeIndex node) const { return rig.nodes[node].parent; }
  /// Gives the lowest node that is at or above both.
  [[nodiscard]] std::optional<NodeIndex> fork_of(NodeIndex one, NodeIndex other) const;
  /// Lists the nodes below `top`, parents first.
  [[nodiscard]] std::span<const NodeIndex> below(NodeIndex top) const;
  /// Lists the nodes that lie strictly between a node and an ancestor of it, from the top down.
  [[nodiscard]] std::vector<NodeIndex> between(NodeIndex top, NodeIndex bottom) const;
  [[nodiscard]] double distance(NodeIndex one, NodeIndex other) const { return (at[one] - at[other]).norm(); }
  [[nodiscard]] Eigen::Vector3d midway(NodeIndex one, NodeIndex other) const { return (at[one] + at[other]) / 2; }

  [[nodiscard]] Eigen::Vector3d top_of(const LimbPair& pair) const { return midway(pair[0].upper, pair[1].upper); }
  [[nodiscard]] Eigen::Vector3d end_of(const LimbPair& pair) const { return midway(pair[0].last(), pair[1].last()); }

  [[nodiscard]] bool carries_skin(NodeIndex node) const { return has_weights && vertices[node] > 0; }
  /// A node is of the body if it moves some of the skin. If the weights tell nothing, any joint is.
  [[nodiscard]] bool is_of_body(NodeIndex node) const {
    return has_weights ? vertices_below[node] > 0 : leads_to_joint[node];
  }
  /// Says how much it speaks for a node, as any bone, that it is a plainly named joint which carries the skin.
  [[nodiscard]] double merit(NodeIndex node) const;
  /// Gives the nodes of the body from `top` on, always taking the child that leads furthest.
  [[nodiscard]] std::vector<NodeIndex> chain_from(NodeIndex top) const;

  const Rig& rig;
  std::vector<Eigen::Vector3d> at;
  std::vector<std::size_t> vertices;
  std::vector<std::size_t> vertices_below;  ///< The count takes in the node's own vertices.
  std::vector<JointName> names;
  std::vector<bool> is_joint;  ///< If there is no skin, every node counts as a joint.
  std::vector<bool> leads_to_joint;
  std::vector<std::vector<NodeIndex>> branches;  ///< These are the children that are of the body.
  std::vector<double> reach;                     ///< This is the length of the chain from the node.
  bool has_weights = false;                      ///< Enough nodes hold vertices for that to say something.
  bool is_bound = false;

 private:
  void weigh_names();

  std::vector<bool> holds_skin_of_its_part_;  ///< A child with the node's own part in its name carries skin.
  Hierarchy hierarchy_;
};

}  // namespace rigcheck
