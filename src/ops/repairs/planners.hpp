// This header declares the planners, under the files that define them. table.cpp says which findings each is asked
// about.
#pragma once

#include "ops/repairs/repair.hpp"

namespace rigcheck {

// core/container.cpp
Offer plan_encoding(const Fault& fault);
Offer plan_chunks(const Fault& fault);
Offer plan_spare_bytes(const Fault& fault);
Offer plan_buffer_length(const Fault& fault);
Offer plan_media_type(const Fault& fault);

// core/declarations.cpp
Offer plan_amendment(const Fault& fault);
Offer plan_extension_lists(const Fault& fault);
Offer plan_quantization(const Fault& fault);
Offer plan_repeated_items(const Fault& fault);
Offer plan_idle_property(const Fault& fault);

// core/layout.cpp
Offer plan_stride(const Fault& fault);
Offer plan_target(const Fault& fault);
Offer plan_own_view(const Fault& fault);
Offer plan_own_accessor(const Fault& fault);

// core/numbers.cpp
Offer plan_bounds(const Fault& fault);
Offer plan_tangent_signs(const Fault& fault);
Offer plan_colours(const Fault& fault);
Offer plan_bind_rows(const Fault& fault);
Offer plan_wider_indices(const Fault& fault);
Offer plan_joint_type(const Fault& fault);

// core/directions.cpp
Offer plan_directions(const Fault& fault);

// core/nodes.cpp
Offer plan_rotation(const Fault& fault);
Offer plan_keyed_matrix(const Fault& fault);
Offer plan_spare_matrix(const Fault& fault);

// core/hierarchy.cpp
Offer plan_skeleton_root(const Fault& fault);
Offer plan_common_root(const Fault& fault);
Offer plan_listed_child(const Fault& fault);
Offer plan_scene_of_joints(const Fault& fault);
Offer plan_idle_skin(const Fault& fault);

// core/names.cpp
Offer plan_node_names(const Fault& fault);
Offer plan_virtual_transform_name(const Fault& fault);

// skin/weights.cpp
Offer plan_weights(const Fault& fault);
Offer plan_strays(const Fault& fault);
Offer plan_four_influences(const Fault& fault);

// skin/binds.cpp
Offer plan_binds(const Fault& fault);

// clip/key_times.cpp
Offer plan_key_order(const Fault& fault);
Offer plan_clip_start(const Fault& fault);

// clip/key_values.cpp
Offer plan_key_values(const Fault& fault);
Offer plan_lone_spline_key(const Fault& fault);

// clip/key_motion.cpp
Offer plan_pops(const Fault& fault);
Offer plan_long_ways(const Fault& fault);

// clip/key_units.cpp
Offer plan_key_units(const Fault& fault);

// avatar/expressions.cpp
Offer plan_expression_weights(const Fault& fault);

}  // namespace rigcheck
