#include "ops/bake_asset/node_edits.hpp"

#include <set>

#include <fmt/format.h>

#include "gltf/edit/extension_edits.hpp"

namespace rigcheck {
namespace {

/// What the rounding of doubles leaves.
constexpr double kSpeck = 1e-13;

bool is_same(Property property, const PropertyValue& a, const PropertyValue& b) {
  const double limit = kSpeck * (property == Property::scale ? a.norm() : std::max(a.norm(), 1.0));
  return (a - b).norm() <= limit || (property == Property::rotation && (a + b).norm() <= limit);
}

std::string value_json(Property property, PropertyValue value) {
  const double speck = kSpeck / 10 * value.norm();
  for (double& number : value) number = std::abs(number) <= speck ? 0 : number;
  // A component of 1.0000000000000002 would break the schema.
  if (property == Property::rotation) value = value.cwiseMax(-1).cwiseMin(1);
  return fmt::format("[{}]", fmt::join(value.data(), value.data() + (property == Property::rotation ? 4 : 3), ","));
}

}  // namespace

NodeEdits::NodeEdits(JsonEditor& json, const Rig& rig) : json_(json), rig_(rig) {
  for (const Node& node : rig.nodes) stored_.push_back(node.rest);
}

bool NodeEdits::write_differences(NodeIndex node, const Transform& from, const Transform& to) {
  bool changed = false;
  for (const Property property : kProperties) {
    if (is_same(property, value_of(from, property), value_of(to, property))) continue;
    json_.set(object_of(node), property_name(property), value_json(property, value_of(to, property)));
    changed = true;
  }
  return changed;
}

void NodeEdits::make_animatable(NodeIndex node) {
  Json& object = object_of(node);
  if (JsonEditor::find(object, "matrix") == nullptr) return;
  JsonEditor::remove(object, "matrix");
  for (const Property property : kProperties) JsonEditor::remove(object, property_name(property));
  write_differences(node, Transform(), stored_[node]);
}

bool NodeEdits::set_transform(NodeIndex node, const Transform& transform) {
  const bool differs = std::ranges::any_of(kProperties, [&](Property property) {
    return !is_same(property, value_of(stored_[node], property), value_of(transform, property));
  });
  if (!differs) return false;
  make_animatable(node);
  return write_differences(node, std::exchange(stored_[node], transform), transform);
}

void NodeEdits::place_marker(const Marker& marker, const Node& node) {
  const bool is_new = marker.node == stored_.size();
  if (is_new) {
    json_.append(json_.root(), "nodes", "{}");
    json_.append(object_of(node.parent.value_or(0)), "children", std::to_string(marker.node));
    stored_.emplace_back();
  }
  json_.set_string(object_of(marker.node), "name", node.name);
  set_transform(marker.node, node.rest);
  if (!is_new) return;
  json_.set(object_of(marker.node), "extras", fmt::format(R"({{"rigcheck":{{"marker":"{}"}}}})", marker.role_name()));
}

void NodeEdits::strip_constraints() {
  std::set<std::string_view> names;
  for (const Constraint& constraint : rig_.constraints) {
    names.insert(constraint.extension);
    remove_extension(object_of(constraint.destination), constraint.extension);
  }
  for (const std::string_view name : names) undeclare_if_unused(json_, name);
}

bool NodeEdits::annotate(Json& owner, std::string_view json) {
  Json* extras = JsonEditor::find(owner, "extras");
  if (extras == nullptr) extras = &json_.set(owner, "extras", "{}");
  if (!extras->IsObject()) return false;
  json_.set(*extras, "rigcheck", json);
  return true;
}

}  // namespace rigcheck
