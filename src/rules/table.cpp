#include "rules/table.hpp"

#include <array>

#include "base/ordered_jobs.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

constexpr auto kRuleSets = std::to_array<RuleSet>({
    check_extension_lists,
    check_buffers,
    check_compressed_storage,
    check_nodes,
    check_materials,
    check_material_needs,
    check_cameras_and_lights,
    check_accessors,
    check_images,
    check_meshes,
    check_skins,
    check_animations,
    check_accessor_contents,
    check_vrm,
    check_triggers,
    check_unused,
    check_clip_limits,
    check_constraint_sources,
    check_constraint_loops,
    check_constraint_counts,
    check_constraint_settings,
    check_constraint_scales,
    check_constraint_motion,
    check_skin_fit,
    check_bind_poses,
    check_joint_names,
    check_stray_vertices,
    check_collapses,
    check_seams,
    check_clip_starts,
    check_clip_scenes,
    check_clip_units,
    check_long_rotations,
    check_pops,
    check_loops,
    check_sliding_feet,
    check_humanoid,
    check_springs,
    check_spring_colliders,
    check_expression_binds,
    check_morph_names,
    check_vrm0_materials,
    check_seats,
    check_virtual_transforms,
    check_over_four_influences,
    check_target_limits,
    check_target_extensions,
    check_target_names,
});

}  // namespace

std::span<const RuleSet> all_rule_sets() {
  return kRuleSets;
}

void run_rules(std::span<const RuleSet> sets, const Analysis& analysis, const RuleOptions& options,
               Findings& findings) {
  if (!analysis.is_gltf) return;
  run_ordered(
      {sets.size(), analysis.threads, /*most_waiting=*/sets.size()},
      [&](std::size_t set) {
        Findings found = findings.branch();
        RuleContext context(analysis, options, found);
        sets[set](context);
        context.finish();
        return found;
      },
      [&](std::size_t /*set*/, Findings& found) { findings.absorb(std::move(found)); });
}

}  // namespace rigcheck
