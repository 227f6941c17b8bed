#include "rules/core/core_rules.hpp"

#include "rules/core/rule_sets.hpp"

namespace rigcheck {

void check_core(const CoreInput& input, Findings& findings) {
  CoreContext context(input, findings);
  DataUses uses(context);
  check_extension_lists(context);
  check_buffers(context);
  check_compressed_storage(context);
  check_nodes(context);
  check_materials(context);
  check_material_needs(context);
  check_cameras_and_lights(context);
  // Where data has two uses the later one is reported, so the order is that of the Khronos validator.
  check_accessors(context, uses);
  check_images(context, uses);
  check_meshes(context, uses);
  check_skins(context, uses);
  check_animations(context, uses);
  check_accessor_contents(context, uses);
  check_vrm(context);
  check_triggers(context);
  check_unused(context);
  context.finish();
}

}  // namespace rigcheck
