#include "solve/constraints/order.hpp"

#include <algorithm>

#include "base/vectorised.hpp"
#include "solve/constraints/constraints.hpp"
#include "solve/constraints/graph.hpp"

namespace rigcheck {
namespace {

/// Each node has a vertex for its final local transform and one for its world transform, and each constraint has one.
/// Depending on all ancestors is then a single edge, so the graph stays as small as the rig.
class DependencyGraph {
 public:
  DependencyGraph(const Rig& rig, Dependencies dependencies)
      : nodes_(rig.nodes.size()), edges_(2 * nodes_ + rig.constraints.size()) {
    for (NodeIndex node = 0; node < nodes_; ++node) {
      if (const auto parent = rig.nodes[node].parent) edges_[world(node)].push_back(world(*parent));
      edges_[world(node)].push_back(node);
    }
    for (std::size_t i = 0; i < rig.constraints.size(); ++i) {
      const Constraint& constraint = rig.constraints[i];
      const std::size_t vertex = 2 * nodes_ + i;
      edges_[constraint.destination].push_back(vertex);
      if (constraint.source == constraint.destination) continue;
      const bool reads_world = constraint.source_space == Space::model || dependencies != Dependencies::as_specified;
      edges_[vertex].push_back(reads_world ? world(constraint.source) : constraint.source);
      const auto parent = rig.nodes[constraint.destination].parent;
      if (parent && constraint.destination_space == Space::model) edges_[vertex].push_back(world(*parent));
    }
  }

  [[nodiscard]] const Graph& edges() const { return edges_; }
  [[nodiscard]] std::size_t world(NodeIndex node) const { return nodes_ + node; }
  [[nodiscard]] std::optional<std::size_t> constraint_at(std::size_t vertex) const {
    return vertex >= 2 * nodes_ ? std::optional(vertex - 2 * nodes_) : std::nullopt;
  }
  [[nodiscard]] std::vector<std::size_t> constraints_among(std::span<const std::size_t> vertices) const {
    std::vector<std::size_t> constraints;
    for (const std::size_t vertex : vertices) {
      if (const auto constraint = constraint_at(vertex)) constraints.push_back(*constraint);
    }
    return constraints;
  }
  [[nodiscard]] Components components_under(std::span<const NodeIndex> nodes) const {
    std::vector<std::size_t> starts;
    starts.reserve(nodes.size());
    for (const NodeIndex node : nodes) starts.push_back(world(node));
    return strong_components(edges_, starts);
  }

 private:
  std::size_t nodes_;
  Graph edges_;
};

/// Takes vertices that come after those they depend on, and sorts them by the length of that chain. Neighbouring steps
/// then seldom wait for each other, so the processor overlaps them.
std::vector<std::size_t> by_depth(const Graph& edges, std::vector<std::size_t> vertices) {
  std::vector<std::size_t> depths(edges.size());
  for (const std::size_t vertex : vertices) {
    for (const std::size_t input : edges[vertex]) depths[vertex] = std::max(depths[vertex], depths[input] + 1);
  }
  std::ranges::stable_sort(vertices, {}, [&](std::size_t vertex) { return depths[vertex]; });
  return vertices;
}

ConstraintPlan plan_of(const Rig& rig, const DependencyGraph& graph, std::span<const std::size_t> vertices) {
  using Kind = ConstraintPlan::Step::Kind;
  ConstraintPlan plan;
  for (const std::size_t vertex : vertices) {
    if (const auto constraint = graph.constraint_at(vertex)) {
      plan.steps.push_back({Kind::apply_constraint, *constraint});
    } else if (vertex >= rig.nodes.size()) {
      plan.steps.push_back({Kind::update_world, vertex - rig.nodes.size()});
    } else {
      plan.nodes.push_back(vertex);
    }
  }
  std::ranges::sort(plan.nodes);
  return plan;
}

}  // namespace

ConstraintPlan plan_constraints(const Rig& rig) {
  const DependencyGraph graph(rig, Dependencies::as_specified);
  return plan_of(rig, graph, by_depth(graph.edges(), graph.components_under(rig.parents_first).vertices));
}

ConstraintPlan plan_constraints(const Rig& rig, std::span<const NodeIndex> wanted) {
  const DependencyGraph graph(rig, Dependencies::as_specified);
  return plan_of(rig, graph, graph.components_under(wanted).vertices);
}

void solve_constraints(const Rig& rig, const ConstraintPlan& plan, const Pose& rest, Pose& pose) {
  run_vectorised([&] {
    for (const auto& [kind, index] : plan.steps) {
      if (kind == ConstraintPlan::Step::Kind::update_world) {
        update_world(rig, index, pose);
      } else if (kind == ConstraintPlan::Step::Kind::apply_constraint) {
        apply_constraint(rig, rig.constraints[index], rest, pose);
      } else {
        const auto& [node, anchor, between] = plan.bridges[index];
        const Affine below_anchor = between * to_affine(pose.local[node]);
        pose.world[node] = anchor ? pose.world[*anchor] * below_anchor : below_anchor;
      }
    }
  });
}

std::vector<ConstraintLoop> find_constraint_loops(const Rig& rig, Dependencies dependencies) {
  const DependencyGraph graph(rig, dependencies);
  const Components components = graph.components_under(rig.parents_first);
  std::vector<ConstraintLoop> loops;
  std::size_t start = 0;
  for (const std::size_t end : components.ends) {
    std::vector<std::size_t> tangle(components.vertices.begin() + static_cast<std::ptrdiff_t>(start),
                                    components.vertices.begin() + static_cast<std::ptrdiff_t>(end));
    start = end;
    if (tangle.size() == 1) continue;
    std::ranges::sort(tangle);
    const std::size_t first =
        *std::ranges::find_if(tangle, [&](std::size_t vertex) { return graph.constraint_at(vertex).has_value(); });
    loops.push_back(
        {graph.constraints_among(shortest_loop(graph.edges(), tangle, first)), graph.constraints_among(tangle)});
  }
  std::ranges::sort(loops, {}, [](const ConstraintLoop& loop) { return loop.members.front(); });
  return loops;
}

}  // namespace rigcheck
