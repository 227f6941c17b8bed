#include "solve/seated/seated_skin.hpp"

#include <algorithm>

#include "base/limits.hpp"
#include "base/median.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

using Eigen::Vector3d;

/// One in this many vertices may be a stray, or the tip of a buckle.
constexpr std::size_t kStrayOneIn = 500;
/// A primitive with more vertices than this is sampled.
constexpr std::size_t kMostVertices = 50'000;

}  // namespace

SeatedSkin::SeatedSkin(const Rig& rig, const HumanoidRest& body)
    : rig_(rig), body_(body), sitter_(rig, body), regions_(rig.nodes.size()), budget_(limits::kSkinnedVertices) {
  find_regions();
  for (const Mesh& mesh : rig.meshes()) {
    for (const MeshInstance& instance : mesh.instances) add_instance(mesh, instance);
  }
}

void SeatedSkin::add_instance(const Mesh& mesh, const MeshInstance& instance) {
  const std::span<const float> weights = mesh.rest_weights(instance);
  if (!budget_.spend(weights.size())) return;
  const auto copies =
      static_cast<std::size_t>(1 + std::ranges::count_if(weights, [](float weight) { return weight != 0; }));
  const std::size_t joints = instance.skin ? rig_.skins[*instance.skin].joints.size() : 0;
  for (const Primitive& primitive : mesh.primitives) {
    if (!budget_.spend(1 + joints + weights.size() + copies * primitive.positions.count)) return;
    add_primitive(mesh, instance, primitive);
  }
}

void SeatedSkin::find_regions() {
  using enum Bone;
  std::vector<bool> is_link(rig_.nodes.size());
  for (const HumanoidRest::Link& link : body_.links()) {
    is_link[link.node] = true;
    const Bone bone = on_left(link.bone);
    std::optional<Region>& region = regions_[link.node];
    if (bone <= upper_chest) region = bone == hips ? Region::pelvis : Region::back;
    if (bone == left_upper_leg) region = Region::thigh;
    if (bone == left_lower_leg) region = Region::shin;
    if (bone == left_foot || bone == left_toes) region = Region::foot;
  }
  // Twist bones and the like are part of what they hang on. A chain that leads to no bone is a tail or a skirt.
  const Hierarchy hierarchy(rig_);
  std::vector<bool> leads_to_link = is_link;
  for (auto node = rig_.parents_first.rbegin(); node != rig_.parents_first.rend(); ++node) {
    if (const auto parent = rig_.nodes[*node].parent; parent && leads_to_link[*node]) leads_to_link[*parent] = true;
  }
  for (const NodeIndex node : rig_.parents_first) {
    const auto parent = rig_.nodes[node].parent;
    if (is_link[node] || !parent || !regions_[*parent]) continue;
    const bool is_on_leg = *regions_[*parent] >= Region::thigh && hierarchy.subtree_size(node) <= 2;
    if (leads_to_link[node] || is_on_leg || *regions_[*parent] == Region::foot) regions_[node] = regions_[*parent];
  }
}

void SeatedSkin::add_primitive(const Mesh& mesh, const MeshInstance& instance, const Primitive& primitive) {
  const Skin* skin = is_skinned(instance, primitive) ? &rig_.skins[*instance.skin] : nullptr;
  if (skin != nullptr && (!skin->is_sound || skin->joints.empty())) return;
  // A body that is built of rigid parts has its meshes on its bones. On a skinned one, those are things that it
  // carries.
  const auto parent = rig_.nodes[instance.node].parent;
  const auto rigid_region = regions_[instance.node] || !parent ? regions_[instance.node] : regions_[*parent];
  if (skin == nullptr && (!rigid_region || (!rig_.skins.empty() && *rigid_region == Region::back))) return;
  const std::vector<Vector3d> positions = morphed_positions(primitive, mesh.rest_weights(instance));
  const std::size_t stride = positions.size() / kMostVertices + 1;
  if (skin == nullptr) {
    for (std::size_t i = 0; i < positions.size(); i += stride)
      vertices_.push_back({*rigid_region, {{instance.node, 1, positions[i]}}});
    return;
  }
  const Influences influences(primitive, *skin);
  const std::vector<Affine> inverse_binds = inverse_bind_matrices(*skin);
  for (std::size_t i = 0; i < positions.size(); i += stride) {
    const Influence main = std::ranges::max(influences.of(i), {}, &Influence::weight);
    if (!influences.is_finite(i) || main.weight == 0 || !regions_[skin->joints[main.joint]]) continue;
    Vertex& vertex = vertices_.emplace_back(Vertex{*regions_[skin->joints[main.joint]], {}});
    for (const auto& [joint, weight] : influences.of(i)) {
      if (weight > 0) vertex.holds.push_back({skin->joints[joint], weight, inverse_binds[joint] * positions[i]});
    }
  }
}

Pose SeatedSkin::seated(const SeatFrame& seat, const BodyThickness& thickness) const {
  Pose pose = body_.pose();
  sitter_.sit(seat, thickness, pose);
  update_world(rig_, pose);
  return pose;
}

Vector3d SeatedSkin::middle(Bone left, const Pose& pose) const {
  return (pose.world[body_.node(left)].translation() + pose.world[body_.node(opposite(left))].translation()) / 2;
}

std::optional<double> SeatedSkin::deepest(const Pose& pose, std::initializer_list<Region> regions,
                                          const std::function<std::optional<double>(const Vector3d&)>& depth) const {
  const double size = body_.size();
  std::vector<double> depths;
  for (const Vertex& vertex : vertices_) {
    if (std::ranges::count(regions, vertex.region) == 0) continue;
    Vector3d point = Vector3d::Zero();
    for (const Hold& hold : vertex.holds) point += hold.weight * (pose.world[hold.node] * hold.point);
    // Nothing of a body is further from its bones than the body is large.
    const auto value = depth(point);
    if (value && std::abs(*value) < size) depths.push_back(*value);
  }
  if (depths.empty()) return std::nullopt;
  return ranked(depths, depths.size() - 1 - depths.size() / kStrayOneIn);
}

SeatContact SeatedSkin::contact(const SeatFrame& seat, const Pose& pose) const {
  const double seat_length = (seat.points.knee - seat.points.back).norm();
  const Vector3d behind = seat.right.cross(seat.spine);
  const auto under = deepest(pose, {Region::back, Region::pelvis, Region::thigh}, [&](const Vector3d& point) {
    const Vector3d offset = point - seat.points.back;
    return offset.dot(seat.forward) < seat_length ? std::optional(-offset.dot(seat.up)) : std::nullopt;
  });
  const auto back = deepest(pose, {Region::back, Region::pelvis, Region::thigh},
                            [&](const Vector3d& point) { return (point - seat.points.back).dot(behind); });
  return {under.value_or(0), back.value_or(0)};
}

SeatContact SeatedSkin::contact(const SeatFrame& seat, const BodyThickness& thickness) const {
  return contact(seat, seated(seat, thickness));
}

BodyThickness SeatedSkin::thickness(const SeatFrame& seat, const BodyThickness& usual) const {
  BodyThickness found = usual;
  const auto take = [](double& part, const std::optional<double>& measured) {
    part = std::max(measured.value_or(part), 0.0);
  };
  const Pose& standing = body_.pose();
  const Vector3d front = body_.axes() * Vector3d::UnitZ();
  const Vector3d ankle = middle(Bone::left_foot, standing);
  const Vector3d knee = middle(Bone::left_lower_leg, standing);
  take(found.foot, deepest(standing, {Region::shin, Region::foot},
                           [&](const Vector3d& point) { return (ankle - point).dot(body_.up()); }));
  take(found.lower_leg, deepest(standing, {Region::shin},
                                [&](const Vector3d& point) { return ((ankle + knee) / 2 - point).dot(front); }));
  // Calves as thick as the thighs are long would push the whole body off the seat.
  found.lower_leg = std::min(found.lower_leg, (knee - middle(Bone::left_upper_leg, standing)).norm() / 2);
  // The skin of the seat changes its shape with the pose, which in turn depends on the thickness.
  constexpr int kRounds = 3;
  const Vector3d behind = seat.right.cross(seat.spine);
  for (int round = 0; round < kRounds; ++round) {
    const Pose pose = seated(seat, found);
    const Vector3d hip = middle(Bone::left_upper_leg, pose) - seat.points.back;
    const SeatContact depth = contact(seat, pose);
    take(found.upper_leg, hip.dot(seat.up) + depth.seat);
    // On a bed, the backrest is the seat itself.
    if (const double lean = -behind.dot(seat.forward); lean > 0.3)
      take(found.spine, (depth.backrest - hip.dot(behind) + found.upper_leg * behind.dot(seat.up)) / lean);
  }
  return found;
}

std::optional<double> SeatedSkin::lap_height() const {
  const Pose& standing = body_.pose();
  const Vector3d hip = middle(Bone::left_upper_leg, standing);
  const Vector3d thigh = middle(Bone::left_lower_leg, standing) - hip;
  return deepest(standing, {Region::thigh}, [&](const Vector3d& point) {
    const double fraction = (point - hip).dot(thigh) / thigh.squaredNorm();
    return fraction > 0.3 ? std::optional((point - hip - fraction * thigh).dot(body_.axes() * Vector3d::UnitZ()))
                          : std::nullopt;
  });
}

}  // namespace rigcheck
