// This rule checks that the joints of a skin can be told apart by name.
#include <set>
#include <unordered_map>

#include "rig/rig.hpp"
#include "rules/clip/clip_words.hpp"
#include "rules/rule_sets.hpp"

namespace rigcheck {
namespace {

/// HUMANOID_BONE_NAME_SHARED reports any node that has the name of an avatar's bone.
std::set<std::string_view> names_of_avatar_bones(const Rig& rig) {
  std::set<std::string_view> names;
  if (!rig.humanoid || rig.humanoid->origin == Humanoid::Origin::vrma) return names;
  for (const BoneInfo& info : all_bones()) {
    if (const auto node = rig.humanoid->nodes[info.bone]) names.insert(rig.nodes[*node].name);
  }
  return names;
}

std::string place_of(const Rig& rig, NodeIndex node) {
  const auto parent = rig.nodes[node].parent;
  return fmt::format("node {}{}", node, parent ? " below " + node_label(rig, *parent) : "");
}

}  // namespace

void check_joint_names(RuleContext& context) {
  const Rig& rig = context.rig();
  if (rig.skins.empty()) return;
  const std::set<std::string_view> bone_names = names_of_avatar_bones(rig);
  std::set<NodeIndex> reported;
  for (std::size_t skin = 0; skin < rig.skins.size(); ++skin) {
    std::unordered_map<std::string_view, NodeIndex> first_with;
    std::vector<NodeIndex> repeats;
    for (const NodeIndex joint : rig.skins[skin].joints) {
      const std::string& name = rig.nodes[joint].name;
      if (name.empty() || first_with.try_emplace(name, joint).first->second == joint) continue;
      if (!bone_names.contains(name) && reported.insert(joint).second) repeats.push_back(joint);
    }
    if (repeats.empty()) continue;
    const NodeIndex first = first_with.at(rig.nodes[repeats.front()].name);
    Finding& finding = context
                           .add(Code::SKIN_JOINT_NAME_SHARED, fmt::format("/skins/{}/joints", skin),
                                fmt::format("two joints are called {}: {} and {}", quote(rig.nodes[first].name),
                                            place_of(rig, first), place_of(rig, repeats.front())))
                           .with_detail(other_nodes_text(rig, std::span(repeats).subspan(1), "joint"))
                           .with_count(repeats.size());
    repeats.insert(repeats.begin(), first);
    finding.nodes = std::move(repeats);
  }
}

}  // namespace rigcheck
