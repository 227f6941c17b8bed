#include "solve/reference/bind_pose.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "rig/channel_keys.hpp"
#include "solve/skinning.hpp"

namespace rigcheck {
namespace {

/// Lengths and scales count as the same if they differ by less than this share. Rigs that stretch need the room.
constexpr double kAlike = 0.2;
/// Bind matrices are floats, so a smaller difference from the stored transform is rounding.
constexpr double kFloatRounding = 5e-4;
constexpr std::size_t kMostPlacements = 32;

bool are_alike(double one, double other) {
  return std::abs(one - other) <= kAlike * std::max(one, other);
}

bool is_usable(const Affine& transform) {
  const double volume = std::abs(transform.linear().determinant());
  return std::isfinite(transform.matrix().squaredNorm()) && volume > 1e-6 * std::pow(transform.linear().norm(), 3);
}

class BindPoseFinder {
 public:
  BindPoseFinder(const Rig& rig, const Pose& rest, const std::vector<bool>& carries_weight)
      : rig_(rig), rest_(rest), carries_weight_(carries_weight), joints_(rig.nodes.size()) {}

  std::optional<BindPose> run() {
    std::vector<std::size_t> skins(rig_.skins.size());
    std::iota(skins.begin(), skins.end(), std::size_t{0});
    std::erase_if(skins,
                  [&](std::size_t skin) { return !rig_.skins[skin].is_sound || !rig_.skins[skin].inverse_binds; });
    std::ranges::stable_sort(skins, std::greater(), [&](std::size_t skin) { return rig_.skins[skin].joints.size(); });
    if (skins.empty()) return std::nullopt;
    for (const std::size_t skin : skins) add_skin(rig_.skins[skin], skin == skins.front());
    if (!measure_scale()) return std::nullopt;
    drop_made_up_joints();
    if (!find_top() || !keeps_bone_lengths()) return std::nullopt;
    std::vector<Affine> places = placements(skins.front());
    return BindPose{std::move(joints_), std::move(places)};
  }

 private:
  /// A further skin is brought into the space of the first by a joint that they share.
  void add_skin(const Skin& skin, bool is_main) {
    const std::vector<Affine> inverses = inverse_bind_matrices(skin);
    std::optional<Affine> to_main = is_main ? std::optional(Affine::Identity()) : std::nullopt;
    for (std::size_t i = 0; i < inverses.size() && !to_main; ++i) {
      const NodeIndex node = skin.joints[i];
      if (joints_[node] && carries_weight_[node] && is_usable(inverses[i])) to_main = *joints_[node] * inverses[i];
    }
    for (std::size_t i = 0; i < inverses.size() && to_main; ++i) {
      const NodeIndex node = skin.joints[i];
      if (!joints_[node] && is_usable(inverses[i]) && is_usable(rest_.world[node]))
        joints_[node] = *to_main * inverses[i].inverse();
    }
  }

  /// Gives what a joint at rest does to the mesh.
  [[nodiscard]] Affine skinning(NodeIndex node) const { return rest_.world[node] * joints_[node]->inverse(); }

  bool measure_scale() {
    std::vector<std::pair<double, NodeIndex>> scales;
    for (const bool needs_weight : {true, false}) {
      for (const NodeIndex node : rig_.parents_first) {
        if (joints_[node] && carries_weight_[node] == needs_weight)
          scales.emplace_back(mean_scale(skinning(node)), node);
      }
      if (!scales.empty()) break;
    }
    if (scales.empty()) return false;

    std::ranges::sort(scales);
    scale_ = scales[scales.size() / 2].first;
    is_mirrored_ = skinning(scales[scales.size() / 2].second).linear().determinant() < 0;
    return true;
  }

  [[nodiscard]] double length_at_rest(NodeIndex node) const {
    return (rest_.world[node].translation() - parent_world(rig_, rest_, node).translation()).norm();
  }
  [[nodiscard]] double length_as_bound(NodeIndex node) const {
    return scale_ * (joints_[node]->translation() - joints_[*rig_.nodes[node].parent]->translation()).norm();
  }

  /// Exporters write anything for a joint that carries no weight, such as the identity or where it is at rest.
  void drop_made_up_joints() {
    for (const NodeIndex node : rig_.parents_first) {
      if (!joints_[node] || carries_weight_[node]) continue;
      const auto parent = rig_.nodes[node].parent;
      const bool is_off_its_parent = parent && joints_[*parent] && carries_weight_[*parent] &&
                                     !are_alike(length_at_rest(node), length_as_bound(node));
      if (joints_[node]->isApprox(Affine::Identity(), kFloatRounding) ||
          !are_alike(mean_scale(skinning(node)), scale_) || is_off_its_parent)
        joints_[node].reset();
    }
  }

  bool find_top() {
    for (const bool needs_weight : {true, false}) {
      const auto top = std::ranges::find_if(
          rig_.parents_first, [&](NodeIndex node) { return joints_[node] && carries_weight_[node] == needs_weight; });
      if (top == rig_.parents_first.end()) continue;
      top_ = *top;
      return true;
    }
    return false;
  }

  /// Matrices that were not inverted, or are in other units, give bones of other lengths.
  [[nodiscard]] bool keeps_bone_lengths() const {
    std::size_t bones = 0;
    std::size_t kept = 0;
    for (const NodeIndex node : rig_.parents_first) {
      const auto parent = rig_.nodes[node].parent;
      if (!joints_[node] || !parent || !joints_[*parent] || length_at_rest(node) == 0) continue;
      ++bones;
      kept += are_alike(length_at_rest(node), length_as_bound(node)) ? 1 : 0;
    }
    return 3 * kept >= 2 * bones;
  }

  /// Gives the nodes from the scene down to the skeleton that no clip moves from where they are stored.
  [[nodiscard]] std::vector<NodeIndex> still_ancestors() const {
    std::vector<NodeIndex> nodes = with_ancestors(rig_, {top_});
    nodes.pop_back();
    nodes.erase(nodes.begin(), nodes.end() - static_cast<std::ptrdiff_t>(std::min(nodes.size(), kMostPlacements)));
    for (const Clip& clip : rig_.clips()) {
      for (const Channel& channel : clip.channels) {
        const auto keyed = std::ranges::find(nodes, channel.node);
        if (keyed == nodes.end()) continue;
        const PropertyValue stored = value_of(rest_.local[channel.node], channel.property);
        bool moves = false;
        for (std::size_t key = 0; key < channel.times.size() && !moves; ++key)
          moves = distance_between(channel.property, key_value(channel, key), stored) > 4 * kFloatRounding;
        if (moves) nodes.erase(keyed, nodes.end());
      }
    }
    return nodes;
  }

  /// Exporters bind in the space of the world, of the mesh's node or of a node above the skeleton. None of those
  /// depends on the frame that the joints hold. If none has the right scale, the top joint has to say.
  [[nodiscard]] std::vector<Affine> placements(std::size_t main_skin) const {
    std::vector<Affine> places{Affine::Identity()};
    for (const NodeIndex node : still_ancestors()) {
      places.push_back(rest_.world[node]);
      if (joints_[node]) places.push_back(skinning(node));
    }
    for (const Mesh& mesh : rig_.meshes()) {
      for (const MeshInstance& instance : mesh.instances) {
        if (instance.skin == main_skin && places.size() < 3 * kMostPlacements)
          places.push_back(rest_.world[instance.node]);
      }
    }
    std::erase_if(places, [&](const Affine& place) {
      return !is_usable(place) || !are_alike(mean_scale(place), scale_) ||
             (place.linear().determinant() < 0) != is_mirrored_;
    });
    if (places.empty()) return {skinning(top_)};
    std::vector<std::pair<double, Affine>> ranked;
    ranked.reserve(places.size());
    for (const Affine& place : places) ranked.emplace_back(distance_from_rest(place), place);
    std::ranges::stable_sort(ranked, {}, &std::pair<double, Affine>::first);
    std::ranges::transform(ranked, places.begin(), &std::pair<double, Affine>::second);
    return places;
  }

  [[nodiscard]] double distance_from_rest(const Affine& place) const {
    double sum = 0;
    for (const NodeIndex node : rig_.parents_first) {
      if (joints_[node]) sum += (place * joints_[node]->translation() - rest_.world[node].translation()).norm();
    }
    return sum;
  }

  const Rig& rig_;
  const Pose& rest_;
  const std::vector<bool>& carries_weight_;
  std::vector<std::optional<Affine>> joints_;
  NodeIndex top_ = 0;  ///< This is the first joint that carries weight, or the first of all if none does.
  double scale_ = 1;   ///< One unit of the main skin's space is so long in the world.
  bool is_mirrored_ = false;
};

/// Takes over those parts of `bound` that differ by more than rounding. A mirror stays on the axis that it is stored
/// on.
void adopt(Affine bound, Transform& local) {
  const Eigen::Vector3d signs = local.scale.cwiseSign();
  bound.linear() *= signs.asDiagonal();
  if (!is_usable(bound)) return;
  Transform parts = decompose(bound);
  parts.scale = parts.scale.cwiseProduct(signs);
  if (!parts.translation.isApprox(local.translation, kFloatRounding)) local.translation = parts.translation;
  if (parts.rotation.angularDistance(local.rotation) > kFloatRounding) local.rotation = parts.rotation;
  if (!parts.scale.isApprox(local.scale, kFloatRounding)) local.scale = parts.scale;
}

}  // namespace

std::optional<BindPose> find_bind_pose(const Rig& rig, const Pose& rest, const std::vector<bool>& carries_weight) {
  return BindPoseFinder(rig, rest, carries_weight).run();
}

Pose pose_as_bound(const Rig& rig, const BindPose& bind, const Affine& placement, const std::vector<bool>& is_moved) {
  Pose pose = rest_pose(rig);
  for (const NodeIndex node : rig.parents_first) {
    if (is_moved[node] && bind.joints[node])
      adopt(parent_world(rig, pose, node).inverse() * placement * *bind.joints[node], pose.local[node]);
    update_world(rig, node, pose);
  }
  return pose;
}

}  // namespace rigcheck
