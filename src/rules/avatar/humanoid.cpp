// These rules check a VRM humanoid's bones and how a VRM animation may key them. They then have the rest pose of the
// sound bones checked.
#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "gltf/views/channel_target.hpp"
#include "rig/humanoid_faults.hpp"
#include "rig/pose.hpp"
#include "rules/avatar/bone_transforms.hpp"
#include "rules/avatar/stance.hpp"
#include "rules/avatar/t_pose.hpp"
#include "rules/rule_sets.hpp"
#include "solve/body/humanoid_rest.hpp"

namespace rigcheck {
namespace {

using Origin = Humanoid::Origin;

void check_missing(RuleContext& context, const Humanoid& humanoid) {
  PerBone<bool> is_declared;
  for (const Humanoid::Entry& entry : humanoid.entries) is_declared[entry.bone] = true;
  std::vector<std::string> missing = missing_required_bones(humanoid);
  for (const BoneInfo& info : all_bones()) {
    if (humanoid.origin == Origin::vrm0) {
      if ((info.bone == Bone::chest || info.bone == Bone::neck) && !is_declared[info.bone])
        missing.push_back(info.name + " (required in VRM 0.x)");
    } else if (info.needs_parent && is_declared[info.bone] && !is_declared[*info.parent]) {
      missing.push_back(fmt::format("{} (which {} needs)", info_of(*info.parent).name, info.name));
    }
  }
  if (missing.empty()) return;
  context.add(Code::HUMANOID_BONE_MISSING, humanoid.pointer, "no node is assigned to " + listed(missing, "or", 20))
      .with_count(missing.size());
}

/// Says whether every bone has a positive scale.
bool check_scales(RuleContext& context, const Humanoid& humanoid) {
  bool is_sound = true;
  for (const BoneInfo& info : all_bones()) {
    const auto node = humanoid.nodes[info.bone];
    if (!node || context.rig().nodes[*node].rest.scale.minCoeff() > 0) continue;
    const Eigen::Vector3d& scale = context.rig().nodes[*node].rest.scale;
    const char* property = context.root["nodes"][*node]["matrix"] ? "matrix" : "scale";
    context.add(Code::HUMANOID_BONE_SCALE, fmt::format("/nodes/{}/{}", *node, property),
                fmt::format("{} has a scale of {:g}, {:g}, {:g}", bone_label(context.rig(), humanoid, info.bone),
                            scale.x(), scale.y(), scale.z()));
    is_sound = false;
  }
  return is_sound;
}

void check_names(RuleContext& context, const Humanoid& humanoid) {
  const Rig& rig = context.rig();
  std::map<std::string_view, Bone> named;
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = humanoid.nodes[info.bone]; node && !rig.nodes[*node].name.empty())
      named.emplace(rig.nodes[*node].name, info.bone);
  }
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    const auto bone = named.find(rig.nodes[node].name);
    if (bone == named.end() || humanoid.nodes[bone->second] == node) continue;
    context.add(Code::HUMANOID_BONE_NAME_SHARED, fmt::format("/nodes/{}/name", node),
                fmt::format("node {} is called {}, as is node {}, the {} bone; Unity tells bones apart by name", node,
                            quote(bone->first), *humanoid.nodes[bone->second], humanoid.name_of(bone->second)));
  }
}

void check_motion_channels(RuleContext& context, const Humanoid& humanoid) {
  std::map<NodeIndex, Bone> bone_at;
  for (const Humanoid::Entry& entry : humanoid.entries) {
    if (entry.node) bone_at.emplace(*entry.node, entry.bone);
  }
  const JsonRef clips = context.root["animations"];
  for (std::size_t clip = 0; clip < clips.size(); ++clip) {
    const JsonRef channels = clips[clip]["channels"];
    for (std::size_t i = 0; i < channels.size(); ++i) {
      const auto target = channel_target(channels[i]);
      const auto bone = target ? bone_at.find(target->node) : bone_at.end();
      if (bone == bone_at.end() ||
          (target->path != "scale" && (target->path != "translation" || bone->second == Bone::hips)))
        continue;
      context
          .add(Code::VRMA_CHANNEL_FORBIDDEN, fmt::format("/animations/{}/channels/{}", clip, i),
               target->path == "scale" ? "a VRM animation may not scale a humanoid bone"
                                       : "a VRM animation may not move a humanoid bone other than the hips")
          .with_detail("this is the bone " + humanoid.name_of(bone->second));
    }
  }
}

/// Leaves out each bone that has a fault or no place, and the bones below it, so that the others can still be measured.
Humanoid sound_bones(const Rig& rig, const Humanoid& humanoid, const std::vector<HumanoidFault>& faults) {
  std::set<std::string_view> faulty_entries;
  for (const HumanoidFault& fault : faults) faulty_entries.insert(fault.pointer);
  PerBone<bool> is_faulty;
  std::set<std::optional<NodeIndex>> faulty_nodes;
  for (const auto& [bone, node, pointer] : humanoid.entries) {
    if (!node) continue;
    if (rig.nodes[*node].placed && rig.nodes[*node].rest.scale.minCoeff() > 0 && !faulty_entries.contains(pointer))
      continue;
    is_faulty[bone] = true;
    faulty_nodes.insert(node);
  }
  Humanoid sound = humanoid;
  for (const BoneInfo& info : all_bones()) {
    if (faulty_nodes.contains(humanoid.nodes[info.bone]) || (info.parent && is_faulty[*info.parent]))
      is_faulty[info.bone] = true;
    if (is_faulty[info.bone]) sound.nodes[info.bone].reset();
  }
  return sound;
}

void check_hips_height(RuleContext& context, const HumanoidRest& rest) {
  if (stands_on_ground(rest)) return;
  context.add(
      Code::VRMA_HIPS_AT_GROUND, fmt::format("/nodes/{}", rest.node(Bone::hips)),
      fmt::format("at rest, {} is at a height of {}, so three-vrm cannot scale the motion",
                  bone_label(context.rig(), rest.bones(), Bone::hips), length_text(rest.position(Bone::hips).y())));
}

}  // namespace

void check_humanoid(RuleContext& context) {
  if (!context.rig().humanoid) return;
  const Humanoid& humanoid = *context.rig().humanoid;
  check_missing(context, humanoid);
  const std::vector<HumanoidFault> faults = find_humanoid_faults(context.rig(), humanoid);
  for (const HumanoidFault& fault : faults) {
    context
        .add(fault.kind == HumanoidFault::Kind::duplicate ? Code::HUMANOID_BONE_DUPLICATE : Code::HUMANOID_BONE_PARENT,
             fault.pointer, fault.message)
        .with_subject("the humanoid");
  }
  const bool has_sound_scales = check_scales(context, humanoid);
  (humanoid.origin == Origin::vrma ? check_motion_channels : check_names)(context, humanoid);

  const auto is_placed = [&](const Humanoid::Entry& entry) {
    return !entry.node || context.rig().nodes[*entry.node].placed;
  };
  Humanoid sound = sound_bones(context.rig(), humanoid, faults);
  if (!sound.has(Bone::hips)) return;
  const HumanoidRest rest(context.rig(), std::move(sound));
  if (faults.empty() && has_sound_scales && std::ranges::all_of(humanoid.entries, is_placed)) {
    check_facing(context, rest);
    check_t_pose(context, rest);
    if (humanoid.origin == Origin::vrma) check_hips_height(context, rest);
  }
  check_sides(context, rest);
  // A motion is fitted to each avatar, so its own size and footing do not matter.
  if (humanoid.origin == Origin::vrma) return;
  check_uniform_scales(context, rest);
  if (humanoid.origin == Origin::vrm0) check_rest_rotations(context, rest);
  check_stance(context, rest);
}

}  // namespace rigcheck
