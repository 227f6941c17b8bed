#include "ops/bake_asset/node_edits.hpp"

#include <set>

namespace rigcheck {
namespace {

/// The rounding of doubles leaves relative differences up to this size.
constexpr double kSpeck = 1e-13;

bool is_same(Property property, const PropertyValue& a, const PropertyValue& b) {
  const double limit = kSpeck * (property == Property::scale ? a.norm() : std::max(a.norm(), 1.0));
  return (a - b).norm() <= limit || (property == Property::rotation && (a + b).norm() <= limit);
}

PropertyValue without_specks(Property property, PropertyValue value) {
  const double speck = kSpeck / 10 * value.norm();
  for (double& number : value) number = std::abs(number) <= speck ? 0 : number;
  // A component of 1.0000000000000002 would break the schema.
  if (property == Property::rotation) value = value.cwiseMax(-1).cwiseMin(1);
  return value;
}

bool write_differences(AssetEditor& editor, NodeIndex node, const Transform& from, const Transform& to) {
  bool changed = false;
  for (const Property property : kProperties) {
    if (is_same(property, value_of(from, property), value_of(to, property))) continue;
    const PropertyValue value = without_specks(property, value_of(to, property));
    editor.set_node_property(node, property, {value.data(), property == Property::rotation ? 4U : 3U});
    changed = true;
  }
  return changed;
}

}  // namespace

bool replace_matrix(AssetEditor& editor, NodeIndex node, const Transform& parts) {
  if (!editor.remove_node_matrix(node)) return false;
  write_differences(editor, node, Transform(), parts);
  return true;
}

NodeEdits::NodeEdits(AssetEditor& editor, const Rig& rig) : editor_(editor), rig_(rig) {
  for (const Node& node : rig.nodes) stored_.push_back(node.rest);
}

void NodeEdits::make_animatable(NodeIndex node) {
  replace_matrix(editor_, node, stored_[node]);
}

bool NodeEdits::set_transform(NodeIndex node, const Transform& transform) {
  const bool differs = std::ranges::any_of(kProperties, [&](Property property) {
    return !is_same(property, value_of(stored_[node], property), value_of(transform, property));
  });
  if (!differs) return false;
  make_animatable(node);
  return write_differences(editor_, node, std::exchange(stored_[node], transform), transform);
}

void NodeEdits::place_marker(const Marker& marker, const Node& node) {
  const bool is_new = marker.node == stored_.size();
  if (is_new) {
    editor_.add_node(node.parent.value_or(0));
    stored_.emplace_back();
  }
  editor_.set_node_name(marker.node, node.name);
  set_transform(marker.node, node.rest);
  if (is_new) RigcheckExtras::write_marker_role(editor_, marker.node, marker.role_name());
}

void NodeEdits::strip_constraints() {
  std::set<std::string_view> names;
  for (const Constraint& constraint : rig_.constraints) {
    names.insert(constraint.extension);
    editor_.remove_node_extension(constraint.destination, constraint.extension);
  }
  for (const std::string_view name : names) editor_.undeclare_if_unused(name);
}

}  // namespace rigcheck
