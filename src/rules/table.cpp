#include "rules/table.hpp"

#include <array>

#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

constexpr auto kRuleSets = std::to_array<RuleSet>({
    {"extension lists", check_extension_lists},
    {"buffers", check_buffers},
    {"compressed storage", check_compressed_storage},
    {"nodes", check_nodes},
    {"materials", check_materials},
    {"material needs", check_material_needs},
    {"cameras and lights", check_cameras_and_lights},
    {"accessors", check_accessors},
    {"images", check_images},
    {"meshes", check_meshes},
    {"skins", check_skins},
    {"animations", check_animations},
    {"accessor contents", check_accessor_contents},
    {"vrm", check_vrm},
    {"triggers", check_triggers},
    {"unused", check_unused},
    {"clip limits", check_clip_limits},
    {"constraint sources", check_constraint_sources},
    {"constraint loops", check_constraint_loops},
    {"constraint counts", check_constraint_counts},
    {"constraint settings", check_constraint_settings},
    {"constraint scales", check_constraint_scales},
    {"constraint motion", check_constraint_motion},
    {"bind poses", check_bind_poses},
    {"humanoid", check_humanoid},
    {"springs", check_springs},
    {"seats", check_seats},
    {"virtual transforms", check_virtual_transforms},
});

}  // namespace

std::span<const RuleSet> all_rule_sets() {
  return kRuleSets;
}

void run_rules(std::span<const RuleSet> sets, const Analysis& analysis, const RuleOptions& options,
               Findings& findings) {
  if (!analysis.is_gltf()) return;
  RuleContext context(analysis, options, findings);
  for (const RuleSet& set : sets) set.check(context);
  context.finish();
}

}  // namespace rigcheck
