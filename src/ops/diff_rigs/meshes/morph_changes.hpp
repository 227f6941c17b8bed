#pragma once

#include <set>

#include "base/step_budget.hpp"
#include "ops/diff_rigs/meshes/mesh_changes.hpp"
#include "ops/diff_rigs/meshes/twins.hpp"

namespace rigcheck::diffing {

/// Pairs the morph targets of two meshes by name, and else by what they move, and compares the pairs.
class MorphComparer {
 public:
  MorphComparer(const Twins& twins, Changes& changes);

  /// `parts` are those of the earlier `surface` whose twins are in the later surface `heir`.
  [[nodiscard]] MeshLink compare(std::size_t surface, std::size_t heir, std::span<const std::size_t> parts);

 private:
  const Twins& twins_;
  Changes& changes_;
  std::set<std::pair<std::size_t, std::size_t>> reported_;  ///< A pair of meshes is reported once, however often shown.
  StepBudget budget_;
};

[[nodiscard]] std::string target_label(JsonRef mesh, std::size_t target);
/// Gives the weight that a morph target of a node's mesh has while no clip plays.
[[nodiscard]] double rest_weight(JsonRef root, NodeIndex node, std::size_t target);
/// Says whether a difference in a morph weight is more than rounding, and moves a vertex further than the tolerance.
[[nodiscard]] bool weight_shows(double difference, const MeshLink::Target& target, const WorldError& tolerance);

}  // namespace rigcheck::diffing
