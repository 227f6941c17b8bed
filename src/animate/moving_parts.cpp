#include "animate/moving_parts.hpp"

#include <algorithm>
#include <limits>

#include "animate/stages/stages.hpp"

namespace rigcheck {
namespace {

constexpr std::size_t kVerticesPerNode = 4;
constexpr std::size_t kWorldSlot = 3;
constexpr std::size_t kNone = std::numeric_limits<std::size_t>::max();
constexpr std::size_t kUnclaimed = kNone - 1;

/// Marks the nodes that something moves, or whose world transform a constraint may read.
std::vector<bool> nodes_that_matter(const Rig& rig) {
  std::vector<bool> matters(rig.nodes.size());
  for (const Clip& clip : rig.clips()) {
    for (const Channel& channel : clip.channels) matters[channel.node] = true;
  }
  for (const Constraint& constraint : rig.constraints) {
    matters[constraint.source] = true;
    matters[constraint.destination] = true;
    if (const auto parent = rig.nodes[constraint.destination].parent) matters[*parent] = true;
  }
  return matters;
}

}  // namespace

PartFinder::PartFinder(const Rig& rig, std::span<const std::size_t> constraints)
    : rig_(rig),
      bridges_(rig.nodes.size()),
      inputs_(constraint_vertex(rig.constraints.size())),
      readers_(inputs_.size()),
      rank_(inputs_.size(), kNone),
      part_of_(inputs_.size(), kNone) {
  link_nodes();
  std::vector<std::size_t> wanted;
  for (const std::size_t index : constraints) {
    link_constraint(index);
    wanted.push_back(constraint_vertex(index));
  }
  order_ = strong_components(inputs_, wanted).vertices;
  for (std::size_t i = 0; i < order_.size(); ++i) {
    rank_[order_[i]] = i;
    for (const std::size_t input : inputs_[order_[i]]) readers_[input].push_back(order_[i]);
  }
}

SharedStage PartFinder::whole_stage() const {
  return constraint_stage(rig_, plan_of(order_));
}

std::size_t PartFinder::property_vertex(NodeIndex node, Property property) {
  return kVerticesPerNode * node + static_cast<std::size_t>(property);
}

std::size_t PartFinder::world_vertex(NodeIndex node) {
  return kVerticesPerNode * node + kWorldSlot;
}

std::size_t PartFinder::constraint_vertex(std::size_t constraint) const {
  return kVerticesPerNode * rig_.nodes.size() + constraint;
}

/// Keys on a driven property belong with the constraint that replaces them.
std::size_t PartFinder::vertex_moved_by(const Channel& channel) const {
  const std::size_t vertex = property_vertex(channel.node, channel.property);
  return inputs_[vertex].empty() ? vertex : inputs_[vertex].front();
}

void PartFinder::link_nodes() {
  const std::vector<bool> matters = nodes_that_matter(rig_);
  for (const NodeIndex node : rig_.parents_first) {
    ConstraintPlan::Bridge& bridge = bridges_[node];
    const auto parent = rig_.nodes[node].parent;
    bridge = {node, parent};
    if (parent && !matters[*parent])
      bridge = {node, bridges_[*parent].anchor, bridges_[*parent].between * to_affine(rig_.nodes[*parent].rest)};
    if (!matters[node]) continue;
    std::vector<std::size_t>& inputs = inputs_[world_vertex(node)];
    inputs = {property_vertex(node, Property::translation), property_vertex(node, Property::rotation),
              property_vertex(node, Property::scale)};
    if (bridge.anchor) inputs.push_back(world_vertex(*bridge.anchor));
  }
}

void PartFinder::link_constraint(std::size_t index) {
  const Constraint& constraint = rig_.constraints[index];
  inputs_[property_vertex(constraint.destination, constraint.driven_property())].push_back(constraint_vertex(index));
  std::vector<std::size_t>& inputs = inputs_[constraint_vertex(index)];
  const Property read = constraint.is_aim() ? Property::translation : constraint.driven_property();
  inputs.push_back(constraint.source_space == Space::model ? world_vertex(constraint.source)
                                                           : property_vertex(constraint.source, read));
  if (constraint.is_aim()) inputs.push_back(property_vertex(constraint.destination, Property::translation));
  const auto parent = rig_.nodes[constraint.destination].parent;
  if (parent && constraint.destination_space == Space::model) inputs.push_back(world_vertex(*parent));
}

std::vector<std::size_t> PartFinder::mark_moving(const Clip& clip) {
  std::vector<std::size_t> moving;
  const auto mark = [&](std::size_t vertex) {
    if (rank_[vertex] == kNone || part_of_[vertex] != kNone) return;
    part_of_[vertex] = kUnclaimed;
    moving.push_back(vertex);
  };
  for (const Channel& channel : clip.channels) mark(vertex_moved_by(channel));
  for (std::size_t next = 0; next < moving.size();) {
    for (const std::size_t reader : readers_[moving[next++]]) mark(reader);
  }
  return moving;
}

MovingPart PartFinder::claim_part(std::size_t start, std::size_t number) {
  std::vector<std::size_t> vertices;
  const auto claim = [&](std::size_t vertex) {
    if (part_of_[vertex] != kUnclaimed) return;
    part_of_[vertex] = number;
    vertices.push_back(vertex);
  };
  claim(start);
  for (std::size_t next = 0; next < vertices.size();) {
    const std::size_t vertex = vertices[next++];
    std::ranges::for_each(inputs_[vertex], claim);
    std::ranges::for_each(readers_[vertex], claim);
  }
  std::ranges::sort(vertices, {}, [&](std::size_t vertex) { return rank_[vertex]; });
  MovingPart part;
  ConstraintPlan plan = plan_of(vertices);
  for (const auto& [kind, index] : plan.steps) {
    if (kind == ConstraintPlan::Step::Kind::apply_constraint) part.constraints.push_back(index);
  }
  part.step_count = plan.steps.size();
  part.uses_model_space = part.step_count > part.constraints.size();
  part.stage = constraint_stage(rig_, std::move(plan));
  return part;
}

std::vector<MovingPart> PartFinder::moving_parts(const Clip& clip) {
  const std::vector<std::size_t> moving = mark_moving(clip);
  std::vector<MovingPart> parts;
  for (const std::size_t vertex : moving) {
    if (part_of_[vertex] == kUnclaimed) parts.push_back(claim_part(vertex, parts.size()));
  }
  for (const Channel& channel : clip.channels) {
    if (const std::size_t part = part_of_[vertex_moved_by(channel)]; part != kNone) {
      parts[part].channels.push_back(channel);
    }
  }
  for (MovingPart& part : parts) {
    Clip played{clip.animation, "", clip.duration, part.channels};
    std::erase_if(played.channels,
                  [&](const Channel& channel) { return vertex_moved_by(channel) >= constraint_vertex(0); });
    part.take = clip_take(played);
  }
  for (const std::size_t vertex : moving) part_of_[vertex] = kNone;
  return parts;
}

ConstraintPlan PartFinder::plan_of(std::span<const std::size_t> vertices) const {
  using Kind = ConstraintPlan::Step::Kind;
  ConstraintPlan plan;
  for (const std::size_t vertex : vertices) {
    const NodeIndex node = vertex / kVerticesPerNode;
    if (vertex >= constraint_vertex(0)) {
      plan.steps.push_back({Kind::apply_constraint, vertex - constraint_vertex(0)});
    } else if (vertex == world_vertex(node) && bridges_[node].anchor == rig_.nodes[node].parent) {
      plan.steps.push_back({Kind::update_world, node});
    } else if (vertex == world_vertex(node)) {
      plan.steps.push_back({Kind::cross_bridge, plan.bridges.size()});
      plan.bridges.push_back(bridges_[node]);
    }
  }
  return plan;
}

}  // namespace rigcheck
