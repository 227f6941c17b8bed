#include "animate/stages/markers.hpp"

#include <deque>
#include <map>

#include <fmt/format.h>

#include "animate/stages/stages.hpp"
#include "solve/geometry.hpp"
#include "solve/virtual_transforms.hpp"

namespace rigcheck {
namespace {

using Role = Marker::Role;

bool keeps_its_axes(const VirtualTransform& transform) {
  return transform.respects_rotation && transform.respects_scale;
}

/// Under a parent that is scaled to nothing any value would do, so the transform's own offset is kept.
Transform virtual_transform_local(const VirtualTransform& transform, const Pose& rest, const Pose& pose) {
  const Affine& parent = pose.world[transform.parent];
  const Affine world = virtual_transform_world(transform, rest, pose);
  const auto translation = offset_in(parent, world.translation() - parent.translation());
  Transform local = transform.offset;
  if (!translation) return local;
  local.translation = *translation;
  if (keeps_its_axes(transform)) return local;
  // The offset's own scale is taken out first, so that a mirrored or zero factor does not move to another axis.
  VirtualTransform unscaled = transform;
  unscaled.offset.scale.setOnes();
  const Transform parts = decompose(parent.inverse() * virtual_transform_world(unscaled, rest, pose));
  local.rotation = parts.rotation;
  local.scale = parts.scale.cwiseProduct(transform.offset.scale);
  return local;
}

/// A flattened seat has no targets, and its markers stay on its points.
Eigen::Vector3d seat_target_local(const Seat& seat, Role role, const BodyThickness& body, const Affine& world) {
  const auto pick = [role](const auto& hips, const auto& knee, const auto& foot) -> Eigen::Vector3d {
    return role == Role::hips ? hips : role == Role::knee ? knee : foot;
  };
  std::optional<Eigen::Vector3d> local;
  if (const auto frame = seat_frame(seat, world)) {
    const SeatTargets targets = seat_targets(*frame, body);
    local = offset_in(world, pick(targets.hips, targets.knee, targets.foot) - world.translation());
  }
  return local.value_or(pick(seat.back, seat.knee, seat.foot));
}

class MarkerStage final : public Stage {
 public:
  MarkerStage(const Rig& rig, const std::vector<Marker>& markers, const BodyThickness& body)
      : rig_(rig), markers_(markers), body_(body) {}

  [[nodiscard]] std::string_view name() const override { return "marker"; }

  [[nodiscard]] std::vector<NodeProperty> driven() const override {
    std::vector<NodeProperty> targets;
    for (const Marker& marker : markers_) {
      if (is_fixed(marker)) continue;
      targets.push_back({marker.node, Property::translation});
      if (marker.role != Role::virtual_transform || keeps_its_axes(rig_.virtual_transforms[marker.source])) continue;
      targets.push_back({marker.node, Property::rotation});
      targets.push_back({marker.node, Property::scale});
    }
    return targets;
  }

  void run(const Pose& rest, Frame& frame) const override {
    for (const Marker& marker : markers_) {
      if (is_fixed(marker)) continue;
      Transform& local = frame.pose.local[marker.node];
      if (marker.role == Role::virtual_transform) {
        local = virtual_transform_local(rig_.virtual_transforms[marker.source], rest, frame.pose);
      } else {
        const Seat& seat = rig_.seats[marker.source];
        local.translation = seat_target_local(seat, marker.role, body_, frame.pose.world[seat.node]);
      }
      update_world(rig_, marker.node, frame.pose);
    }
  }

  [[nodiscard]] SharedStage narrowed(PropertySet& /*needed*/) const override {
    return std::make_shared<MarkerStage>(*this);
  }

 private:
  [[nodiscard]] bool is_fixed(const Marker& marker) const {
    if (marker.role != Role::virtual_transform) return false;
    const VirtualTransform& transform = rig_.virtual_transforms[marker.source];
    return transform.respects_position && keeps_its_axes(transform);
  }

  const Rig& rig_;
  const std::vector<Marker>& markers_;
  BodyThickness body_;
};

Rig without_motion(const Rig& source) {
  Rig rig;
  rig.nodes = source.nodes;
  rig.parents_first = source.parents_first;
  rig.seats = source.seats;
  rig.virtual_transforms = source.virtual_transforms;
  return rig;
}

std::vector<Marker> add_markers(const RigcheckExtras& extras, const BodyThickness& body, Rig& rig) {
  std::map<std::pair<std::optional<NodeIndex>, std::string_view>, std::deque<NodeIndex>> reusable;
  for (NodeIndex node = 0; node < rig.nodes.size(); ++node) {
    const std::string_view role = extras.marker_role(node);
    if (!role.empty()) reusable[{rig.nodes[node].parent, role}].push_back(node);
  }
  std::vector<Marker> markers;
  const auto add = [&](Marker marker, Node node) {
    std::deque<NodeIndex>& earlier = reusable[{node.parent, marker.role_name()}];
    marker.node = earlier.empty() ? rig.nodes.size() : earlier.front();
    if (earlier.empty()) rig.nodes.emplace_back();
    if (!earlier.empty()) earlier.pop_front();
    rig.nodes[marker.node] = std::move(node);
    markers.push_back(marker);
  };
  const Pose rest = rest_pose(rig);
  for (std::size_t i = 0; i < rig.virtual_transforms.size(); ++i) {
    const VirtualTransform& transform = rig.virtual_transforms[i];
    add({Role::virtual_transform, i}, {transform.name, transform.parent, transform.offset});
  }
  for (std::size_t i = 0; i < rig.seats.size(); ++i) {
    const Seat& seat = rig.seats[i];
    const std::string name = rig.nodes[seat.node].name;
    for (const Role role : {Role::hips, Role::knee, Role::foot}) {
      const Marker marker{role, i};
      add(marker, {fmt::format("{}_{}", name.empty() ? fmt::format("seat{}", seat.node) : name, marker.role_name()),
                   seat.node,
                   {seat_target_local(seat, role, body, rest.world[seat.node])}});
    }
  }
  rig.parents_first = order_parents_first(rig.nodes);
  return markers;
}

}  // namespace

std::string_view Marker::role_name() const {
  constexpr std::array<std::string_view, 4> kNames{"virtualTransform", "hips", "knee", "foot"};
  return kNames.at(static_cast<std::size_t>(role));
}

MarkedRig::MarkedRig(const RigcheckExtras& extras, const Rig& source, const BodyThickness& body)
    : rig_(without_motion(source)),
      markers_(add_markers(extras, body, rig_)),
      pipeline_(rig_, {constraint_stage(rig_), std::make_shared<MarkerStage>(rig_, markers_, body)}) {}

}  // namespace rigcheck
