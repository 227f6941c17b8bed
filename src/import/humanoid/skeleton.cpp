#include "import/humanoid/skeleton.hpp"

#include <algorithm>
#include <cmath>
#include <set>

namespace rigcheck {

Skeleton::Skeleton(const Rig& of, std::vector<Eigen::Vector3d> positions, std::vector<std::size_t> held, bool bound)
    : rig(of),
      at(std::move(positions)),
      vertices(std::move(held)),

      is_joint(of.skins.empty() ? std::vector(of.nodes.size(), true) : skin_joint_flags(of)),
      branches(of.nodes.size()),
      reach(of.nodes.size()),
      is_bound(bound),
      holds_skin_of_its_part_(of.nodes.size()),
      hierarchy_(of) {
  names.reserve(rig.nodes.size());
  for (const Node& node : rig.nodes) names.push_back(read_joint_name(node.name));
  weigh_names();
  vertices_below = vertices;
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

void Skeleton::weigh_names() {
  // Motions often come with a dummy mesh on a joint or two.
  constexpr std::ptrdiff_t kFewestWeighted = 8;
  has_weights = std::ranges::count_if(vertices, [](std::size_t count) { return count > 0; }) >= kFewestWeighted;
  if (!has_weights && std::ranges::count(names, true, &JointName::says_it_deforms) >= 2 * kFewestWeighted) {
    for (NodeIndex node = 0; node < names.size(); ++node)
      vertices[node] = names[node].says_it_deforms && !names[node].is_helper ? 1 : 0;
    has_weights = true;
  }
  std::ptrdiff_t lead_of_helpers = 0;
  std::set<std::pair<Part, std::optional<Side>>> parts;
  for (NodeIndex node = 0; node < names.size(); ++node) {
    lead_of_helpers += !carries_skin(node) ? 0 : names[node].is_helper ? 1 : -1;
    parts.emplace(names[node].part, names[node].side);
  }
  for (NodeIndex node = 0; node < names.size(); ++node) {
    JointName& name = names[node];
    // If most of the skin is on joints that are called controls, the word is only a prefix.
    name.is_helper &= lead_of_helpers <= 0 || !carries_skin(node);
    // So is a letter that seems to put part of the trunk on a side, if the other side has no such part.
    const bool is_of_trunk = name.part == Part::hip || (name.part >= Part::back && name.part <= Part::head);
    if (is_of_trunk && name.side && !parts.contains({name.part, name.side == Side::left ? Side::right : Side::left})) {
      name.side.reset();
      if (name.part == Part::hip) name.part = Part::hips;
    }
    const auto above = parent(node);
    if (above && carries_skin(node) && name.part != Part::unknown && names[*above].part == name.part)
      holds_skin_of_its_part_[*above] = true;
  }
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
  const double weight = carries_skin(node) || holds_skin_of_its_part_[node] ? 2
                        : has_weights && is_of_body(node)                   ? 0.5
                                                                            : 0;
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
