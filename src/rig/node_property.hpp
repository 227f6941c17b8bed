#pragma once

#include <array>
#include <bitset>
#include <compare>
#include <vector>

#include "rig/clip.hpp"
#include "rig/transform.hpp"

namespace rigcheck {

inline constexpr std::array kProperties{Property::translation, Property::rotation, Property::scale};

/// A property of a node is what one animation channel can drive.
struct NodeProperty {
  NodeIndex node = 0;
  Property property = Property::translation;

  auto operator<=>(const NodeProperty&) const = default;
};

[[nodiscard]] inline NodeProperty target_of(const Channel& channel) {
  return {channel.node, channel.property};
}

/// A value holds x, y, z and w. A translation or a scale has a w of 0.
using PropertyValue = Eigen::Vector4d;

[[nodiscard]] inline PropertyValue value_of(const Transform& transform, Property property) {
  if (property == Property::rotation) return transform.rotation.coeffs();
  const Eigen::Vector3d& vector = property == Property::translation ? transform.translation : transform.scale;
  return {vector.x(), vector.y(), vector.z(), 0};
}

inline void set_value(Transform& transform, Property property, const PropertyValue& value) {
  if (property == Property::rotation) {
    transform.rotation.coeffs() = value;
  } else {
    (property == Property::translation ? transform.translation : transform.scale) = value.head<3>();
  }
}

/// An override replaces whatever other value a property would have.
struct PoseOverride {
  NodeProperty target;
  PropertyValue value;  ///< The value is relative to the parent, and a rotation is a unit quaternion.
};

/// This set holds properties of one rig's nodes. Adding a node adds all three of its properties.
class PropertySet {
 public:
  explicit PropertySet(std::size_t nodes) : bits_(nodes) {}

  void add_node(NodeIndex node) { bits_[node].set(); }
  void remove(NodeProperty target) { bits_[target.node].reset(static_cast<std::size_t>(target.property)); }
  [[nodiscard]] bool has_node(NodeIndex node) const { return bits_[node].any(); }
  [[nodiscard]] bool contains(NodeProperty target) const {
    return bits_[target.node][static_cast<std::size_t>(target.property)];
  }

 private:
  std::vector<std::bitset<kProperties.size()>> bits_;
};

}  // namespace rigcheck
