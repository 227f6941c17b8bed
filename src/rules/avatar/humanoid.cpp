// These rules check a VRM humanoid's bones, their rest pose, and how a VRM animation may key them.
#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "gltf/views/channel_target.hpp"
#include "rig/humanoid_faults.hpp"
#include "rig/pose.hpp"
#include "rules/rule_sets.hpp"
#include "solve/body/retarget.hpp"
#include "solve/geometry.hpp"

namespace rigcheck {
namespace {

using Origin = Humanoid::Origin;

constexpr double kClearlyOffTPose = to_radians(20);
constexpr double kFacesElsewhere = to_radians(60);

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

/// Says whether the body faces the right way, with its left side where it should be.
bool check_facing(RuleContext& context, const HumanoidRest& rest) {
  using enum Bone;
  const Humanoid& humanoid = rest.bones();
  const auto line = [&](Bone from, Bone to) {
    const auto direction = humanoid.has(from) && humanoid.has(to)
                               ? direction_between(rest.position(from), rest.position(to))
                               : std::nullopt;
    return direction ? std::optional<Eigen::Vector3d>(rest.axes().conjugate() * *direction) : std::nullopt;
  };
  const auto is_off = [&](Bone right, Bone left) {
    return line(right, left) && angle_between(*line(right, left), Eigen::Vector3d::UnitX()) > kFacesElsewhere;
  };
  const bool legs_are_off = is_off(right_upper_leg, left_upper_leg);
  const bool arms_are_off = is_off(right_upper_arm, left_upper_arm);
  // Toes point forward. They tell a turned body from swapped sides, and show one that is both.
  const auto toes = line(left_foot, left_toes);
  const bool toes_point_back = toes && toes->z() < -0.5;
  if (!legs_are_off && !arms_are_off && !toes_point_back) return true;

  const std::string_view front = humanoid.origin == Origin::vrm0 ? "-Z" : "+Z";
  const bool is_swapped = legs_are_off != arms_are_off || (legs_are_off && toes && toes->z() > 0.5);
  std::string message =
      fmt::format("the body faces away from {}{}", front, toes ? "" : ", or its left and right bones are swapped");
  if (is_swapped)
    message = fmt::format("its left and right {} are swapped",
                          legs_are_off == arms_are_off ? "bones" : (legs_are_off ? "legs" : "arms"));
  context.add(Code::HUMANOID_FACING_WRONG, humanoid.pointer, std::move(message))
      .with_help(fmt::format(
          "a VRM {} faces {} in the file, and \"left\" is its own left; turn the model, or assign the sides again",
          humanoid.origin == Origin::vrm0 ? "0.x" : "1.0", front));
  return false;
}

void check_t_pose(RuleContext& context, const HumanoidRest& rest, bool faces_correctly) {
  const Humanoid& humanoid = rest.bones();
  std::vector<std::pair<double, Bone>> off;
  for (const LimbSegment& segment : limb_segments()) {
    if (!humanoid.has(segment.from) || !humanoid.has(segment.to)) continue;
    const auto direction = direction_between(rest.position(segment.from), rest.position(segment.to));
    if (!direction) continue;
    const Eigen::Vector3d wanted = rest.axes() * segment.direction;
    // If the body faces the wrong way, an arm need only be level.
    const double angle = faces_correctly || wanted.y() != 0 ? angle_between(*direction, wanted)
                                                            : std::asin(std::min(std::abs(direction->y()), 1.0));
    if (angle > kClearlyOffTPose) off.emplace_back(angle, segment.from);
  }
  if (off.empty()) return;
  std::ranges::stable_sort(off, [](const auto& a, const auto& b) {
    return std::round(to_degrees(a.first)) > std::round(to_degrees(b.first));
  });
  std::vector<NodeIndex> nodes;
  nodes.reserve(off.size());
  for (const auto& [angle, bone] : off) nodes.push_back(rest.node(bone));
  std::vector<std::string> others;
  for (const auto& [angle, bone] : std::span(off).subspan(1))
    others.push_back(fmt::format("{} by {:.0f}°", humanoid.name_of(bone), to_degrees(angle)));
  context
      .add(Code::HUMANOID_NOT_T_POSE, humanoid.pointer,
           fmt::format("at rest, {} is {:.0f}° off the T-pose", bone_label(context.rig(), humanoid, off[0].second),
                       to_degrees(off[0].first)))
      .with_detail(others.empty() ? "" : "also " + listed(others))
      .with_count(off.size())
      .with_nodes(std::move(nodes));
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
  if (!faults.empty() || !has_sound_scales || !humanoid.has(Bone::hips) ||
      !std::ranges::all_of(humanoid.entries, is_placed))
    return;
  const HumanoidRest rest(context.rig(), humanoid);
  check_t_pose(context, rest, check_facing(context, rest));
  if (humanoid.origin == Origin::vrma && !stands_on_ground(rest)) {
    context.add(
        Code::VRMA_HIPS_AT_GROUND, fmt::format("/nodes/{}", rest.node(Bone::hips)),
        fmt::format("at rest, {} is at a height of {}, so three-vrm cannot scale the motion",
                    bone_label(context.rig(), humanoid, Bone::hips), length_text(rest.position(Bone::hips).y())));
  }
}

}  // namespace rigcheck
