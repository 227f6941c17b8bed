#include "import/vrm/spring_readers.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"

namespace rigcheck {
namespace {

std::optional<Collider> read_collider(ModelValue json, std::string pointer) {
  if (!json.is_sound()) return std::nullopt;
  const ModelValue extended = json["extensions"]["VRMC_springBone_extended_collider"]["shape"];
  const ModelValue shapes = extended ? extended : json["shape"];
  const auto node = json["node"].index();
  for (const auto& [name, kind] : {std::pair{"sphere", Collider::Shape::sphere},
                                   {"capsule", Collider::Shape::capsule},
                                   {"plane", Collider::Shape::plane}}) {
    const ModelValue shape = shapes[name];
    if (!node || !shape) continue;
    return Collider{*node,
                    kind,
                    shape["offset"].vector(),
                    shape["tail"].vector(),
                    shape["normal"].vector(Eigen::Vector3d::UnitZ()),
                    shape["radius"].number(0),
                    extended && shape["inside"].flag(false),
                    std::move(pointer)};
  }
  return std::nullopt;
}

void read_colliders(const ExtensionObject& object) {
  Avatar& avatar = object.rig.avatar;
  const ModelValue colliders = object.value["colliders"];
  std::vector<std::optional<std::size_t>> kept_as(colliders.size());
  for (std::size_t i = 0; i < colliders.size(); ++i) {
    auto collider = read_collider(colliders[i], fmt::format("{}/colliders/{}", object.pointer, i));
    if (!collider) continue;
    kept_as[i] = avatar.colliders.size();
    avatar.colliders.push_back(std::move(*collider));
  }
  for (const ModelValue json : object.value["colliderGroups"].items()) {
    std::vector<std::size_t>& group = avatar.collider_groups.emplace_back();
    for (const ModelValue member : json["colliders"].items()) {
      if (const auto index = member.index(); index && *index < kept_as.size() && kept_as[*index])
        group.push_back(*kept_as[*index]);
    }
  }
}

void read_vrm0_colliders(const ExtensionObject& object, ModelValue groups) {
  Avatar& avatar = object.rig.avatar;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    std::vector<std::size_t>& group = avatar.collider_groups.emplace_back();
    const auto node = groups[i]["node"].index();
    const ModelValue spheres = groups[i]["colliders"];
    for (std::size_t j = 0; node && j < spheres.size(); ++j) {
      if (!spheres[j].is_sound()) continue;
      group.push_back(avatar.colliders.size());
      avatar.colliders.push_back(
          {.node = *node,
           .offset = from_unity_axes(spheres[j]["offset"]),
           .radius = spheres[j]["radius"].number(0),
           .pointer = fmt::format("{}/secondaryAnimation/colliderGroups/{}/colliders/{}", object.pointer, i, j)});
    }
  }
}

void read_first_children(const ExtensionObject& object) {
  const std::vector<Node>& nodes = object.rig.nodes;
  const JsonRef list = object.input.document.root()["nodes"];
  for (NodeIndex node = 0; node < nodes.size(); ++node) {
    const auto child = list[node]["children"][0].index_below(nodes.size());
    object.rig.avatar.first_children.push_back(child && nodes[*child].parent == node ? child : std::nullopt);
  }
}

/// `first` is the position in `Avatar::collider_groups` of the extension's first group, since a file may have both
/// versions.
std::vector<std::size_t> groups_of(ModelValue spring, const Avatar& avatar, std::size_t first) {
  std::vector<std::size_t> groups;
  for (const ModelValue group : spring["colliderGroups"].items()) {
    if (const auto index = group.index(); index && first + *index < avatar.collider_groups.size())
      groups.push_back(first + *index);
  }
  return groups;
}

/// VRM 0.x spells the name of the stiffness differently.
SpringSettings read_settings(ModelValue json, std::string_view stiffness_name) {
  const SpringSettings usual;
  return {json["hitRadius"].number(usual.hit_radius), json[stiffness_name].number(usual.stiffness),
          json["gravityPower"].number(usual.gravity_power), json["gravityDir"].vector(usual.gravity_direction),
          json["dragForce"].number(usual.drag)};
}

}  // namespace

Eigen::Vector3d from_unity_axes(ModelValue vector) {
  return {vector["x"].number(0), vector["y"].number(0), -vector["z"].number(0)};
}

void read_springs(const ExtensionObject& object) {
  Avatar& avatar = object.rig.avatar;
  const std::size_t first_group = avatar.collider_groups.size();
  read_colliders(object);
  const ModelValue springs = object.value["springs"];
  for (std::size_t i = 0; i < springs.size(); ++i) {
    Spring spring{label("spring", springs[i]["name"].text(), i),
                  fmt::format("{}/springs/{}", object.pointer, i),
                  {},
                  springs[i]["center"].index()};
    for (const ModelValue joint : springs[i]["joints"].items()) {
      if (const auto node = joint["node"].index()) spring.joints.push_back(*node);
      spring.settings.push_back(read_settings(joint, "stiffness"));
    }
    spring.collider_groups = groups_of(springs[i], avatar, first_group);
    if (!spring.joints.empty() && spring.joints.size() == spring.settings.size())
      avatar.springs.push_back(std::move(spring));
  }
}

void read_vrm0_springs(const ExtensionObject& object) {
  Avatar& avatar = object.rig.avatar;
  const std::size_t first_group = avatar.collider_groups.size();
  read_vrm0_colliders(object, object.value["secondaryAnimation"]["colliderGroups"]);
  const ModelValue groups = object.value["secondaryAnimation"]["boneGroups"];
  if (groups.size() > 0) read_first_children(object);
  for (std::size_t i = 0; i < groups.size(); ++i) {
    if (!groups[i].is_sound()) continue;
    Spring spring{label("spring", groups[i]["comment"].text(), i),
                  fmt::format("{}/secondaryAnimation/boneGroups/{}", object.pointer, i),
                  {},
                  groups[i]["center"].index(),
                  true};
    for (const ModelValue root : groups[i]["bones"].items()) {
      if (root.index()) spring.joints.push_back(*root.index());
    }
    SpringSettings settings = read_settings(groups[i], "stiffiness");
    if (groups[i]["gravityDir"]) settings.gravity_direction = from_unity_axes(groups[i]["gravityDir"]);
    spring.settings.assign(spring.joints.size(), settings);
    spring.collider_groups = groups_of(groups[i], avatar, first_group);
    avatar.springs.push_back(std::move(spring));
  }
}

}  // namespace rigcheck
