// This header declares each set of rules. table.cpp lists them, and nothing else calls them.
#pragma once

#include "rules/context.hpp"

namespace rigcheck {

// The rules of glTF itself and of its Khronos extensions, as far as a schema cannot express them, are in core/.
void check_extension_lists(RuleContext& context);
void check_buffers(RuleContext& context);
void check_compressed_storage(RuleContext& context);
void check_nodes(RuleContext& context);
void check_materials(RuleContext& context);
void check_material_needs(RuleContext& context);
void check_cameras_and_lights(RuleContext& context);
void check_accessors(RuleContext& context);
void check_images(RuleContext& context);
void check_meshes(RuleContext& context);
void check_skins(RuleContext& context);
void check_animations(RuleContext& context);
void check_accessor_contents(RuleContext& context);
void check_unused(RuleContext& context);

// The rules for constraints, seats and virtual transforms are in rig/.
void check_triggers(RuleContext& context);
void check_constraint_sources(RuleContext& context);
void check_constraint_loops(RuleContext& context);
void check_constraint_counts(RuleContext& context);
void check_constraint_settings(RuleContext& context);
void check_constraint_scales(RuleContext& context);
void check_seats(RuleContext& context);
void check_virtual_transforms(RuleContext& context);

// The rules for skins are in skin/.
void check_skin_fit(RuleContext& context);
void check_bind_poses(RuleContext& context);
void check_joint_names(RuleContext& context);
void check_stray_vertices(RuleContext& context);
void check_collapses(RuleContext& context);
void check_seams(RuleContext& context);

// The rules of clips are in clip/.
void check_clip_limits(RuleContext& context);
void check_constraint_motion(RuleContext& context);
void check_clip_starts(RuleContext& context);
void check_clip_scenes(RuleContext& context);
void check_clip_units(RuleContext& context);
void check_long_rotations(RuleContext& context);
void check_pops(RuleContext& context);
void check_loops(RuleContext& context);
void check_sliding_feet(RuleContext& context);

// The rules of VRM and of faces are in avatar/.
void check_vrm(RuleContext& context);
void check_humanoid(RuleContext& context);
void check_springs(RuleContext& context);
void check_spring_colliders(RuleContext& context);
void check_expression_binds(RuleContext& context);
void check_morph_names(RuleContext& context);
void check_vrm0_materials(RuleContext& context);

// The rules for engines and budgets are in target/, but for the first, which needs no target and is in skin/.
void check_over_four_influences(RuleContext& context);
void check_target_limits(RuleContext& context);
void check_target_extensions(RuleContext& context);
void check_target_names(RuleContext& context);

}  // namespace rigcheck
