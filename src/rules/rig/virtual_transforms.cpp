// These rules check that no virtual transform shares its name with another or with a joint.
#include <unordered_map>

#include <fmt/format.h>

#include "json/pointer.hpp"
#include "rig/pose.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// Maps each joint name to the first skin that has a joint of that name.
std::unordered_map<std::string_view, std::size_t> skins_by_joint_name(const Rig& rig) {
  std::unordered_map<std::string_view, std::size_t> skins;
  for (std::size_t skin = 0; skin < rig.skins.size(); ++skin) {
    for (const NodeIndex joint : rig.skins[skin].joints) {
      if (!rig.nodes[joint].name.empty()) skins.try_emplace(rig.nodes[joint].name, skin);
    }
  }
  return skins;
}

void report_duplicate(RuleContext& context, const VirtualTransform& first, const VirtualTransform& repeat) {
  Finding& finding = context.add(
      Code::VIRTUAL_TRANSFORM_DUPLICATE_NAME, child_pointer(repeat.pointer, "name"),
      fmt::format("two virtual transforms are named {}: this one on {}, and an earlier one on {}", quote(repeat.name),
                  node_label(context.rig(), repeat.parent), node_label(context.rig(), first.parent)));
  const std::string extension = pointer_tokens(first.pointer).at(1);
  if (extension != pointer_tokens(repeat.pointer).at(1)) {
    finding.with_detail("the earlier one is in " + extension)
        .with_help("keep each virtual transform in one extension only, or rename one");
  }
}

}  // namespace

void check_virtual_transforms(RuleContext& context) {
  const Rig& rig = context.rig();
  if (rig.virtual_transforms.empty()) return;
  const auto skins = skins_by_joint_name(rig);
  std::unordered_map<std::string_view, const VirtualTransform*> first_named;
  for (const VirtualTransform& transform : rig.virtual_transforms) {
    if (const auto skin = skins.find(transform.name); skin != skins.end()) {
      context
          .add(Code::VIRTUAL_TRANSFORM_OVERLAPS_JOINT, child_pointer(transform.pointer, "name"),
               fmt::format("virtual transform {} has the name of a joint of {}", quote(transform.name),
                           label("skin", rig.skins[skin->second].name, skin->second)))
          .with_help(fmt::format("give it a name that no bone has, such as {}", quote(transform.name + "_socket")));
    } else if (const auto [first, is_new] = first_named.try_emplace(transform.name, &transform); !is_new) {
      report_duplicate(context, *first->second, transform);
    }
  }
}

}  // namespace rigcheck
