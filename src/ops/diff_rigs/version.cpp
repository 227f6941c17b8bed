#include "ops/diff_rigs/version.hpp"

#include <unordered_map>

#include <fmt/format.h>

#include "analysis/constraint_faults.hpp"
#include "animate/stages/stages.hpp"
#include "base/text/text.hpp"
#include "json/pointer.hpp"
#include "ops/diff_rigs/extensions/meanings.hpp"
#include "rig/channel_keys.hpp"
#include "solve/playback.hpp"

namespace rigcheck::diffing {
namespace {

void mark_bones(const Rig& rig, std::vector<Role>& roles) {
  // In a file of motion alone, a skin has no mesh and only says which nodes are the skeleton.
  std::vector<bool> is_used(rig.skins.size(), rig.meshes().empty());
  for (const Mesh& mesh : rig.meshes()) {
    for (const MeshInstance& instance : mesh.instances) {
      if (instance.skin) is_used[*instance.skin] = true;
    }
  }
  for (std::size_t skin = 0; skin < rig.skins.size(); ++skin) {
    if (!is_used[skin]) continue;
    for (const NodeIndex joint : rig.skins[skin].joints) roles[joint].is_joint = roles[joint].is_bone = true;
  }
  if (!rig.humanoid) return;
  for (const Humanoid::Entry& entry : rig.humanoid->entries) {
    if (entry.node) roles[*entry.node].is_bone = true;
  }
}

void mark_extension_nodes(const Analysis& analysis, std::vector<Role>& roles) {
  const Rig& rig = analysis.rig();
  const std::vector<std::size_t>& solvable = analysis.constraint_faults().solvable;
  for (std::size_t i = 0; i < rig.constraints.size(); ++i) {
    const Constraint& constraint = rig.constraints[i];
    roles[constraint.destination].is_driven = roles[constraint.source].is_landmark = true;
    if (!std::ranges::binary_search(solvable, i)) roles[constraint.destination].is_solved = false;
  }
  // A faulty constraint is not in the rig at all.
  for (const PoseGap& gap : rig.gaps) {
    const std::vector<std::string> tokens = pointer_tokens(gap.pointers.at(0));
    if (tokens.size() < 4 || tokens[0] != "nodes" || noun_of_extension(tokens[3]) != "constraint") continue;
    roles[parse_index(tokens[1]).value()].is_solved = false;
  }
  for (const Spring& spring : rig.avatar.springs) {
    for (const NodeIndex joint : spring.joints) roles[joint].is_driven = true;
  }
  for (const Collider& collider : rig.avatar.colliders) roles[collider.node].is_landmark = true;
  for (const Seat& seat : rig.seats) roles[seat.node].is_landmark = true;
  for (const VirtualTransform& transform : rig.virtual_transforms) roles[transform.parent].is_landmark = true;
}

void mark_scene_roots(JsonRef root, std::vector<Role>& roles) {
  const JsonRef scenes = root["scenes"];
  const std::size_t first = root["scene"].index_below(scenes.size()).value_or(0);
  for (std::size_t scene = 0; scene < scenes.size(); ++scene) {
    const Shown shown = scene == first ? Shown::in_default_scene : Shown::in_some_scene;
    for (const JsonRef entry : scenes[scene]["nodes"]) {
      if (const auto node = entry.index_below(roles.size())) roles[*node].shown = std::max(roles[*node].shown, shown);
    }
  }
}

void mark_shared_names(const Rig& rig, std::vector<Role>& roles) {
  std::unordered_map<std::string_view, NodeIndex> first_with;
  for (NodeIndex node = 0; node < roles.size(); ++node) {
    if (rig.nodes[node].name.empty()) continue;
    if (const auto [first, is_new] = first_with.try_emplace(rig.nodes[node].name, node); !is_new)
      roles[node].shares_name = roles[first->second].shares_name = true;
  }
}

}  // namespace

Version::Version(const Analysis& asset, const WorldError& tolerance)
    : analysis(asset),
      rig(asset.rig()),
      root(asset.document.root()),
      rest(asset.rest()),
      pipeline(rig, {constraint_stage(rig)}),
      children(rig.nodes.size()),
      roles(rig.nodes.size()) {
  mark_bones(rig, roles);
  mark_extension_nodes(analysis, roles);
  for (const Clip& clip : rig.clips()) {
    for (const Channel& channel : clip.channels)
      roles[channel.node].is_keyed = roles[channel.node].is_keyed || moves(channel, tolerance);
  }
  mark_scene_roots(root, roles);
  mark_shared_names(rig, roles);
  const bool has_scenes = std::ranges::any_of(roles, [](const Role& role) { return role.shown != Shown::never; });
  for (const NodeIndex node : rig.parents_first) {
    Role& role = roles[node];
    const auto parent = rig.nodes[node].parent;
    if (parent) children[*parent].push_back(node);
    if (parent) role.shown = std::max(role.shown, roles[*parent].shown);
    role.is_in_scene = role.shown != Shown::never || !has_scenes;
    role.is_solved = role.is_solved && rig.nodes[node].placed && (!parent || roles[*parent].is_solved);
  }
  const JsonRef nodes = root["nodes"];
  for (NodeIndex node = 0; node < roles.size(); ++node) {
    Role& role = roles[node];
    const JsonRef json = nodes[node];
    const bool is_marker = children[node].empty() && (role.is_keyed || !rig.nodes[node].name.empty());
    const bool is_extended = json["extensions"] || analysis.schema.used_by_extensions.contains(json.get());
    role.is_landmark = role.is_landmark || role.is_bone || role.is_driven || json["camera"] ||
                       (!json["mesh"] && (is_marker || is_extended));
  }
}

std::string Version::label_of(NodeIndex node) const {
  const std::string words = node_label(rig, node, roles[node].is_bone ? "bone" : "node");
  return roles[node].shares_name ? fmt::format("{} (node {})", words, node) : words;
}

bool Version::moves(const Channel& channel, const WorldError& tolerance) const {
  const Property property = channel.property;
  const double unit = property == Property::translation ? mean_scale(parent_world(rig, rest, channel.node)) : 1;
  const double most = property == Property::translation ? tolerance.metres : to_radians(tolerance.degrees);
  const PropertyValue at_rest = value_of(rest.local[channel.node], property);
  const auto is_far = [&](const PropertyValue& value) {
    return unit * distance_between(property, value, at_rest) > most;
  };
  const SharedFloats& times = channel.times;
  for (std::size_t key = 0; key < times.size(); ++key) {
    if (is_far(key_value(channel, key))) return true;
    if (channel.interpolation != Interpolation::cubic_spline || key == 0) continue;
    // Tangents can move a node between two keys that are both at rest.
    Transform between;
    play_channel(channel, std::lerp(double{times[key - 1]}, double{times[key]}, 1.0 / 3), between);
    if (is_far(value_of(between, property))) return true;
  }
  return false;
}

}  // namespace rigcheck::diffing
