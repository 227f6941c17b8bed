#include "import/humanoid/bone_map_file.hpp"

#include <fmt/format.h>

#include "base/text/name_lookup.hpp"
#include "import/side_values.hpp"
#include "json/pointer.hpp"
#include "rig/humanoid_faults.hpp"

namespace rigcheck {
namespace {

/// Rigs do without these bones, though VRM requires them. A map has to say so, lest they were forgotten.
bool may_be_null(Bone bone) {
  using enum Bone;
  return bone == spine || bone == left_hand || bone == right_hand || bone == left_foot || bone == right_foot;
}

/// A bone need not hang on the one that it belongs to, but a limb that runs toward the body is a slip of the pen.
void refuse_reversed_limbs(const SideFile& file, const Rig& rig, const Humanoid& humanoid) {
  const Hierarchy hierarchy(rig);
  for (const auto& [bone, node, pointer] : humanoid.entries) {
    const auto parent = humanoid.parent_of(bone);
    if (side_of(bone) && parent && hierarchy.is_ancestor(*node, *humanoid.nodes[*parent]))
      file.fail(pointer, fmt::format("{} is not below {}, but above it", bone_label(rig, humanoid, bone),
                                     bone_label(rig, humanoid, *parent)));
  }
}

}  // namespace

Humanoid read_bone_map(const FileReader& files, const Path& path, const Rig& rig, bool needs_only_hips) {
  const SideFile file(files, path);
  file.require_object(file.root(), "", "a bone map");
  const NameLookup nodes("node", rig.nodes);
  Humanoid humanoid;
  humanoid.origin = Humanoid::Origin::map_file;
  PerBone<bool> is_waived;
  for (const auto& [name, value] : distinct_members(file.root())) {
    const std::string pointer = child_pointer("", name);
    const Bone bone = read_bone(file, name, pointer);
    is_waived[bone] = may_be_null(bone);
    if (value.get()->IsNull()) continue;
    if (!value.string() && !value.index())
      file.fail(pointer, "expected the name or the index of a node, not " + describe(*value.get()));
    if (value.index() >= rig.nodes.size()) file.fail(pointer, fmt::format("there is no node {}", *value.index()));
    humanoid.assign(
        bone, value.index() ? *value.index() : file.at(pointer, [&, text = value.text()] { return nodes.find(text); }),
        pointer);
  }
  for (const HumanoidFault& fault : find_humanoid_faults(rig, humanoid)) {
    if (fault.kind == HumanoidFault::Kind::duplicate) file.fail(fault.pointer, fault.message);
  }
  refuse_reversed_limbs(file, rig, humanoid);
  std::vector<std::string> missing;
  for (const BoneInfo& info : all_bones()) {
    const bool is_needed = needs_only_hips ? info.bone == Bone::hips : info.is_required && !is_waived[info.bone];
    if (is_needed && !humanoid.has(info.bone)) missing.push_back(info.name);
  }
  if (!missing.empty()) file.fail("", "the bone map lacks " + listed(missing, "and", 20));
  return humanoid;
}

}  // namespace rigcheck
