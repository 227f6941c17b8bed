#include "import/humanoid/bone_map_file.hpp"

#include <fmt/format.h>

#include "base/text/name_lookup.hpp"
#include "import/side_values.hpp"
#include "json/pointer.hpp"
#include "rig/humanoid_faults.hpp"

namespace rigcheck {

Humanoid read_bone_map(const FileReader& files, const Path& path, const Rig& rig) {
  const SideFile file(files, path);
  file.require_object(file.root(), "", "a bone map");
  const NameLookup nodes("node", rig.nodes);
  Humanoid humanoid;
  humanoid.origin = Humanoid::Origin::map_file;
  for (const auto& [name, value] : distinct_members(file.root())) {
    const std::string pointer = child_pointer("", name);
    const Bone bone = read_bone(file, name, pointer);
    if (value.get()->IsNull()) continue;
    if (!value.string() && !value.index())
      file.fail(pointer, "expected the name or the index of a node, not " + describe(*value.get()));
    if (value.index() >= rig.nodes.size()) file.fail(pointer, fmt::format("there is no node {}", *value.index()));
    humanoid.assign(
        bone, value.index() ? *value.index() : file.at(pointer, [&, text = value.text()] { return nodes.find(text); }),
        pointer);
  }
  for (const HumanoidFault& fault : find_humanoid_faults(rig, humanoid)) file.fail(fault.pointer, fault.message);
  if (const auto missing = missing_required_bones(humanoid); !missing.empty())
    file.fail("", "the bone map lacks " + listed(missing, "and", 20));
  return humanoid;
}

}  // namespace rigcheck
