#include "import/gltf/extension_readers.hpp"

#include <array>

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "gltf/views/physics_body.hpp"
#include "import/vrm/spring_readers.hpp"
#include "import/vrm/vrm_readers.hpp"

namespace rigcheck {
namespace {

/// Says whether the object is sound. If it is not, the rig gets a gap for the `what` on its node.
bool require_sound(const ExtensionObject& object, std::string_view what) {
  if (object.value.is_sound()) return true;
  object.rig.gaps.push_back({fmt::format("the {} on {}", what, node_label(object.rig, object.node)), {object.pointer}});
  return false;
}

Constraint& add_constraint(const ExtensionObject& object, ConstraintKind kind, ModelValue settings) {
  Constraint& constraint = object.rig.constraints.emplace_back();
  constraint.kind = kind;
  constraint.destination = object.node;
  constraint.source = settings["source"].index().value();
  constraint.weight = settings["weight"].number(1);
  constraint.extension = object.name;
  constraint.pointer =
      fmt::format("{}{}/{}", object.pointer, constraint.is_draft() ? "" : "/constraint", constraint.kind_name());
  return constraint;
}

void read_draft_constraint(const ExtensionObject& object) {
  if (!require_sound(object, "constraint")) return;
  for (const auto& [name, kind] : {std::pair{"position", ConstraintKind::draft_position},
                                   {"rotation", ConstraintKind::draft_rotation},
                                   {"aim", ConstraintKind::draft_aim}}) {
    const ModelValue settings = object.value[name];
    if (!settings) continue;
    Constraint& constraint = add_constraint(object, kind, settings);
    constraint.source_space = settings["sourceSpace"].text() == "local" ? Space::local : Space::model;
    constraint.destination_space = settings["destinationSpace"].text() == "local" ? Space::local : Space::model;
    for (std::size_t i = 0; i < 3; ++i) constraint.driven_axes.at(i) = settings["freezeAxes"][i].flag(true);
    if (!constraint.is_aim()) continue;
    constraint.driven_axes[2] = false;
    constraint.axis = settings["aimVector"].vector(Eigen::Vector3d::UnitZ());
    constraint.up = settings["upVector"].vector(Eigen::Vector3d::UnitY());
  }
}

/// Gives the unit vector for a name such as "X" or "NegativeX", which the schema has checked.
Eigen::Vector3d named_axis(std::string_view name) {
  return Eigen::Vector3d::Unit(name.back() - 'X') * (name.starts_with("Negative") ? -1 : 1);
}

void read_node_constraint(const ExtensionObject& object) {
  if (!require_sound(object, "constraint")) return;
  const ModelValue kinds = object.value["constraint"];
  if (const ModelValue roll = kinds["roll"]) {
    add_constraint(object, ConstraintKind::roll, roll).axis = named_axis(roll["rollAxis"].text());
  } else if (const ModelValue aim = kinds["aim"]) {
    Constraint& constraint = add_constraint(object, ConstraintKind::aim, aim);
    constraint.axis = named_axis(aim["aimAxis"].text());
    constraint.source_space = constraint.destination_space = Space::model;
  } else {
    add_constraint(object, ConstraintKind::rotation, kinds["rotation"]);
  }
}

void read_seat(const ExtensionObject& object) {
  if (!require_sound(object, "seat")) return;
  Seat& seat = object.rig.seats.emplace_back();
  seat.node = object.node;
  seat.back = object.value["back"].vector();
  seat.knee = object.value["knee"].vector();
  seat.foot = object.value["foot"].vector();
  seat.angle = object.value["angle"].number(seat.angle);
  seat.trigger = is_trigger(object.input.document.root()["nodes"][object.node]);
  seat.pointer = object.pointer;
}

void read_virtual_transforms(const ExtensionObject& object) {
  const std::string_view list_name = object.name.ends_with("joints") ? "virtualJoints" : "virtualTransforms";
  const bool is_latest = object.name == "KHR_virtual_transform";
  const ModelValue list = object.value[list_name];
  if (list.size() == 0 && !list.is_sound())
    object.rig.gaps.push_back({fmt::format("the virtual transforms of {}", object.name), {object.pointer}});
  for (std::size_t i = 0; i < list.size(); ++i) {
    const ModelValue item = list[i];
    const std::string pointer = fmt::format("{}/{}/{}", object.pointer, list_name, i);
    if (!item.is_sound()) {
      object.rig.gaps.push_back({label("virtual transform", item["name"].text(), i), {pointer}});
      continue;
    }
    VirtualTransform& added = object.rig.virtual_transforms.emplace_back();
    added.name = item["name"].text();
    added.pointer = pointer;
    added.parent = item[is_latest ? "parent" : "parentJoint"].index().value();
    added.offset.translation = item["translation"].vector();
    added.offset.rotation = item["rotation"].rotation();
    added.respects_position = item["respectParentPosition"].flag(true);
    added.respects_rotation = item["respectParentRotation"].flag(true);
    if (list_name == "virtualTransforms") {
      for (std::size_t tag = 0; tag < item["tags"].size(); ++tag) added.tags.push_back(item["tags"][tag].text());
    }
    if (!is_latest) continue;
    added.offset.scale = item["scale"].vector(Eigen::Vector3d::Ones());
    added.respects_scale = item["respectParentScale"].flag(true);
  }
}

constexpr auto kReaders = std::to_array<ExtensionReader>({
    {"VRMC_constraints-1.0", ExtensionOwner::node, read_draft_constraint},
    {"VRMC_constraints", ExtensionOwner::node, read_draft_constraint},
    {"VRMC_node_constraint", ExtensionOwner::node, read_node_constraint},
    {"VRMC_vrm", ExtensionOwner::root, read_vrm1},
    {"VRM", ExtensionOwner::root, read_vrm0},
    {"VRMC_vrm_animation", ExtensionOwner::root, read_vrm_animation},
    {"VRMC_springBone", ExtensionOwner::root, read_springs},
    {"OMI_seat", ExtensionOwner::node, read_seat},
    {"KHR_character_virtual_joints", ExtensionOwner::root, read_virtual_transforms},
    {"KHR_virtual_transforms", ExtensionOwner::root, read_virtual_transforms},
    {"KHR_virtual_transform", ExtensionOwner::root, read_virtual_transforms},
});

}  // namespace

std::span<const ExtensionReader> extension_readers() {
  return kReaders;
}

}  // namespace rigcheck
