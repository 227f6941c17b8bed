#include "import/humanoid/skeleton.hpp"

#include <algorithm>
#include <cmath>

namespace rigcheck {

Skeleton::Skeleton(const Rig& of, std::vector<Eigen::Vector3d> positions, std::vector<std::size_t> held, bool bound)
    : rig(of),
      at(std::move(positions)),
      vertices(std::move(held)),
      vertices_below(vertices),
      is_joint(of.nodes.size(), of.skins.empty()),
      branches(of.nodes.size()),
      reach(of.nodes.size()),
      is_bound(bound),
      hierarchy_(of) {
  // Motions often come with a dummy mesh on a joint or two.
  constexpr std::ptrdiff_t kFewestWeighted = 8;
  has_weights = std::ranges::count_if(vertices, [](std::size_t count) { return count > 0; }) >= kFewestWeighted;
  for (const Skin& skin : rig.skins) {
    for (const NodeIndex joint : skin.joints) is_joint[joint] = true;
  }
  names.reserve(rig.nodes.size());
  for (const Node& node : rig.nodes) names.push_back(read_joint_name(node.name));
  // If most of the skin is on joints that are called controls, the word is only a prefix.
  std::ptrdiff_t lead_of_helpers = 0;
  for (NodeIndex node = 0; node < names.size(); ++node)
    lead_of_helpers += !carries_skin(node) ? 0 : names[node].is_helper ? 1 : -1;
  for (NodeIndex node = 0; node < names.size() && lead_of_helpers > 0; ++node)
    names[node].is_helper &= !carries_skin(node);
  for (Eigen::Vector3d& position : at) {
    if (!std::isfinite(position.squaredNorm())) position.setZero();
  }
  leads_to_joint = is_joint;
  for (auto node = rig.parents_first.rbegin(); node != rig.parents_first.rend(); ++node) {
    const auto above = parent(*node);
    if (!above) continue;
    vertices_below[*above] += vertices_below[*node];
    leads_to_joint[*above] = leads_to_joint[*above] || leads_to_joint[*node];
    if (!is_of_body(*node)) continue;
    branches[*above].push_back(*node);
    reach[*above] = std::max(reach[*above], distance(*above, *node) + reach[*node]);
  }
  for (std::vector<NodeIndex>& children : branches) std::ranges::reverse(children);
}

std::optional<NodeIndex> Skeleton::fork_of(NodeIndex one, NodeIndex other) const {
  std::optional<NodeIndex> fork = one;
  while (fork && !is_at_or_above(*fork, other)) fork = parent(*fork);
  return fork;
}

std::span<const NodeIndex> Skeleton::below(NodeIndex top) const {
  return std::span(rig.parents_first).subspan(hierarchy_.position(top) + 1, hierarchy_.subtree_size(top) - 1);
}

std::vector<NodeIndex> Skeleton::between(NodeIndex top, NodeIndex bottom) const {
  std::vector<NodeIndex> nodes;
  if (!is_above(top, bottom)) return nodes;
  for (NodeIndex node = *parent(bottom); node != top; node = *parent(node)) nodes.push_back(node);
  std::ranges::reverse(nodes);
  return nodes;
}

double Skeleton::merit(NodeIndex node) const {
  const double weight = carries_skin(node) ? 2 : has_weights && is_of_body(node) ? 0.5 : 0;
  return weight - (names[node].is_helper ? 4 : 0) - (names[node].is_doubtful ? 1 : 0) - (is_joint[node] ? 0 : 1.5);
}

std::vector<NodeIndex> Skeleton::chain_from(NodeIndex top) const {
  std::vector<NodeIndex> chain{top};
  while (!branches[chain.back()].empty()) {
    const NodeIndex last = chain.back();
    chain.push_back(
        std::ranges::max(branches[last], {}, [&](NodeIndex child) { return distance(last, child) + reach[child]; }));
  }
  return chain;
}

}  // namespace rigcheck
