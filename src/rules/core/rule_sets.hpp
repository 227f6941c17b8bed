#pragma once

#include "analysis/data/data_uses.hpp"
#include "rules/context.hpp"

// The core rules, one function and one file for each subject. Those that take `uses` note what the data is for.
namespace rigcheck {

void check_extension_lists(CoreContext& context);
void check_buffers(CoreContext& context);
void check_accessors(CoreContext& context, DataUses& uses);
void check_compressed_storage(CoreContext& context);
void check_images(CoreContext& context, DataUses& uses);
void check_materials(CoreContext& context);
void check_meshes(CoreContext& context, DataUses& uses);
void check_material_needs(CoreContext& context);
void check_cameras_and_lights(CoreContext& context);
void check_nodes(CoreContext& context);
void check_skins(CoreContext& context, DataUses& uses);
void check_animations(CoreContext& context, DataUses& uses);
void check_accessor_contents(CoreContext& context, const DataUses& uses);
void check_vrm(CoreContext& context);
void check_triggers(CoreContext& context);
void check_unused(CoreContext& context);

}  // namespace rigcheck
