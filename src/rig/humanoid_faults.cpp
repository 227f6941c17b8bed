#include "rig/humanoid_faults.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

namespace rigcheck {

std::string bone_label(const Rig& rig, const Humanoid& humanoid, Bone bone) {
  return fmt::format("{} ({})", humanoid.name_of(bone), node_label(rig, humanoid.nodes[bone].value()));
}

std::vector<std::string> missing_required_bones(const Humanoid& humanoid) {
  std::vector<std::string> names;
  for (const BoneInfo& info : all_bones()) {
    if (info.is_required && std::ranges::count(humanoid.entries, info.bone, &Humanoid::Entry::bone) == 0)
      names.push_back(info.name);
  }
  return names;
}

std::vector<HumanoidFault> find_humanoid_faults(const Rig& rig, const Humanoid& humanoid) {
  std::vector<HumanoidFault> faults;
  Humanoid sound = humanoid;
  std::map<NodeIndex, Bone> bone_at;
  PerBone<bool> is_assigned;
  for (const auto& [bone, node, pointer] : humanoid.entries) {
    if (!node) continue;
    if (is_assigned[bone]) {
      faults.push_back(
          {HumanoidFault::Kind::duplicate, pointer,
           fmt::format("{} is assigned again, to {}", bone_label(rig, humanoid, bone), node_label(rig, *node))});
      sound.nodes[bone].reset();
    } else if (const auto [first, is_new] = bone_at.emplace(*node, bone); !is_new) {
      faults.push_back({HumanoidFault::Kind::duplicate, pointer,
                        fmt::format("{} is assigned to both {} and {}", node_label(rig, *node),
                                    humanoid.name_of(first->second), humanoid.name_of(bone))});
      sound.nodes[bone].reset();
      sound.nodes[first->second].reset();
    }
    is_assigned[bone] = true;
  }
  const Hierarchy hierarchy(rig);
  PerBone<bool> is_stray;
  for (const BoneInfo& info : all_bones()) {
    const Bone bone = info.bone;
    if (!sound.has(bone) || !rig.nodes[*sound.nodes[bone]].placed) continue;
    const auto carries = [&](Bone above) { return hierarchy.is_ancestor(*sound.nodes[above], *sound.nodes[bone]); };
    // A misplaced bone counts as one fault, whether it took the bones below it along or left them behind.
    auto parent = sound.parent_of(bone);
    while (parent && is_stray[*parent] && !carries(*parent)) parent = sound.parent_of(*parent);
    if (!parent || carries(*parent)) continue;
    faults.push_back(
        {HumanoidFault::Kind::parent, std::ranges::find(humanoid.entries, bone, &Humanoid::Entry::bone)->pointer,
         fmt::format("{} is not below {}", bone_label(rig, humanoid, bone), bone_label(rig, humanoid, *parent))});
    is_stray[bone] = true;
  }
  return faults;
}

}  // namespace rigcheck
