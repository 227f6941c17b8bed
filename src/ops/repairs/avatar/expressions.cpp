// This repair brings the weights of an avatar's expressions into their range.
#include <fmt/format.h>

#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "ops/repairs/planners.hpp"
#include "rules/avatar/expression_binds.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

/// Gives how far, in metres, the morph target of a bind moves a vertex at rest for each unit of weight.
double reach_of(RepairInput& input, JsonRef bind) {
  const Rig& rig = input.analysis.rig();
  const auto node = bind["node"].index();
  const auto index = input.root["nodes"].at(node)["mesh"].index_below(rig.meshes().size());
  const auto target = bind["index"].index();
  if (!index || !target) return 0;
  const Mesh& mesh = rig.meshes()[*index];
  const auto instance = std::ranges::find(mesh.instances, node, &MeshInstance::node);
  if (instance == mesh.instances.end() || (instance->skin && !rig.skins[*instance->skin].is_sound)) return 0;
  double reach = 0;
  for (const Primitive& primitive : mesh.primitives) {
    if (*target >= primitive.morph_offsets.size()) continue;
    input.spend(primitive.positions.count * 3 * (1 + primitive.influence_sets.size()));
    std::vector<float> weights(*target + 1);
    const auto plain = world_positions(rig, *instance, primitive, input.analysis.rest(), weights);
    weights.back() = 1;
    const auto morphed = world_positions(rig, *instance, primitive, input.analysis.rest(), weights);
    for (std::size_t vertex = 0; vertex < plain.size(); ++vertex) {
      if (const double shift = (morphed[vertex] - plain[vertex]).norm(); std::isfinite(shift))
        reach = std::max(reach, shift);
    }
  }
  return reach;
}

std::optional<Mending> bring_into_range(Workshop& workshop) {
  std::vector<JsonRef> binds;
  for (const FaultyBind& faulty : binds_out_of_range(workshop.input.root)) binds.push_back(faulty.bind);
  const bool are_percentages =
      std::ranges::any_of(binds, [](JsonRef bind) { return looks_like_percent(bind["weight"].number().value()); });
  const std::vector<std::string> pointers = find_pointers(workshop.input.root, binds);
  double metres = 0;
  bool changed = false;
  for (std::size_t i = 0; i < binds.size(); ++i) {
    const double was = binds[i]["weight"].number().value();
    const double weight = std::clamp(are_percentages ? was / 100 : was, 0.0, 1.0);
    if (const double shift = std::abs(was - weight) * reach_of(workshop.input, binds[i]); std::isfinite(shift))
      metres = std::max(metres, shift);
    changed |= workshop.editor.set_member(pointers[i] + "/weight", fmt::format("{:.7g}", weight));
  }
  const std::string weights = counted(binds.size(), "weight");
  Mending mending{
      are_percentages ? fmt::format("divided {} by 100", weights) : fmt::format("held {} to lie from 0 to 1", weights),
      {fmt::format("moves the mesh by up to {} in an expression, unless the runtime clamped the weight",
                   length_text(metres)),
       metres},
      binds.size() > 1 ? "the avatar's expressions" : ""};
  return changed ? std::optional(std::move(mending)) : std::nullopt;
}

}  // namespace

Offer plan_expression_weights(const Fault& /*fault*/) {
  return {nullptr, bring_into_range};
}

}  // namespace rigcheck
