#include "rules/skin/squeeze.hpp"

#include <algorithm>
#include <map>

#include "analysis/skin/skin_vertices.hpp"
#include "rules/skin/vertex_places.hpp"

namespace rigcheck {
namespace {

using Turns = std::map<std::uint16_t, Eigen::Matrix3d>;

/// Gives the share of its volume that blending leaves a vertex, or 1 if one of its joints hides it.
double volume_left(const SkinVertices& vertices, std::size_t vertex, const Turns& turns) {
  Eigen::Matrix3d blended = Eigen::Matrix3d::Zero();
  double unblended = 0;
  double total = 0;
  bool is_shown = true;
  vertices.for_each_influence(vertex, [&](std::uint16_t joint, float weight) {
    const auto turn = turns.find(joint);
    is_shown &= turn != turns.end();
    if (!is_shown) return;
    blended += weight * turn->second;
    unblended += weight * std::abs(turn->second.determinant());
    total += weight;
  });
  return is_shown ? std::abs(blended.determinant()) / (unblended * total * total) : 1;
}

/// The joints twist if the bone of the lower one still points the way that the upper one would carry it.
bool is_twist(const Blend& blend, const Hierarchy& hierarchy, const Turns& turns) {
  const bool is_in_order = hierarchy.position(blend.first->node) < hierarchy.position(blend.second->node);
  const BoundJoint& upper = is_in_order ? *blend.first : *blend.second;
  const BoundJoint& lower = is_in_order ? *blend.second : *blend.first;
  const Eigen::Vector3d link = lower.bound_at() - upper.bound_at();
  const Eigen::Vector3d bone = lower.bone.center() - lower.bound_at();
  constexpr double kStub = 0.01;
  const Eigen::Vector3d along = bone.norm() > kStub * link.norm() ? bone : link;
  const auto first = turns.find(blend.joints.first);
  const auto second = turns.find(blend.joints.second);
  return first != turns.end() && second != turns.end() && (first->second * along).dot(second->second * along) >= 0;
}

class MeshSqueeze {
 public:
  MeshSqueeze(const Analysis& analysis, std::size_t mesh)
      : analysis_(analysis),
        mesh_(analysis.characters().meshes[mesh]),
        joints_(analysis.characters().skins[mesh_.skin]),
        strays_(stray_vertices(analysis, mesh)) {}

  /// `pose` is that of the blend's worst moment.
  void add(const Blend& blend, const Pose& pose) {
    blends_of_.emplace(blend.joints.first, turns_.size());
    Turns& turns = turns_.emplace_back();
    for (const auto& [joint, territory] : mesh_.survey.territories) {
      if (const auto turn = joints_[joint].is_measured() ? turn_of(joints_[joint], pose) : std::nullopt)
        turns.emplace(joint, *turn);
    }
    collapses_.push_back({&blend, is_twist(blend, analysis_.hierarchy(), turns), 1, {}});
  }

  [[nodiscard]] std::vector<Collapse> measure() {
    std::vector<SkinVertices> surfaces;
    leads_.resize(joints_.size());
    for (const Surface& surface : mesh_.surfaces) {
      const SkinVertices& vertices = surfaces.emplace_back(all_vertices(surface.vertices(), joints_.size()));
      for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
        if (vertices.is_sound(vertex)) leads_[vertices.main_joint(vertex)] = true;
      }
    }
    for (std::size_t surface = 0; surface < surfaces.size(); ++surface) {
      for (std::uint32_t vertex = 0; vertex < surfaces[surface].size(); ++vertex)
        measure(surfaces[surface], {surface, vertex});
    }
    std::erase_if(collapses_, [](const Collapse& collapse) { return collapse.vertices.empty(); });
    return std::move(collapses_);
  }

 private:
  /// Where the weight passes from one joint to the other, a twist pinches the surface even if no vertex lies midway.
  [[nodiscard]] double volume_at(const SkinVertices& vertices, std::size_t vertex, std::size_t index) const {
    constexpr float kNearlyAll = 0.8F;
    const Blend& blend = *collapses_[index].blend;
    const auto [first, second] = blend.joints;
    const bool is_on_the_way = collapses_[index].is_twist && leads_[first] && leads_[second] &&
                               vertices.weight_on(vertex, first) + vertices.weight_on(vertex, second) > kNearlyAll;
    return std::min(volume_left(vertices, vertex, turns_[index]),
                    is_on_the_way ? even_blend_volume(blend.least_agreement) : 1);
  }

  void measure(const SkinVertices& vertices, const SurfaceVertex& place) {
    std::pair<double, std::size_t> worst{1, 0};
    vertices.for_each_influence(place.vertex, [&](std::uint16_t joint, float weight) {
      for (auto [entry, end] = blends_of_.equal_range(joint); weight >= kHoldingWeight && entry != end; ++entry) {
        const Collapse& collapse = collapses_[entry->second];
        if (vertices.weight_on(place.vertex, collapse.blend->joints.second) < kHoldingWeight ||
            !vertices.is_sound(place.vertex))
          continue;
        if (const double volume = volume_at(vertices, place.vertex, entry->second); volume < collapse.allowed())
          worst = std::min(worst, {volume, entry->second});
      }
    });
    if (worst.first == 1 || std::ranges::binary_search(strays_, place)) return;
    Collapse& collapse = collapses_[worst.second];
    collapse.vertices.push_back(place);
    if (worst.first < collapse.volume) std::swap(collapse.vertices.front(), collapse.vertices.back());
    collapse.volume = std::min(collapse.volume, worst.first);
  }

  const Analysis& analysis_;
  const SkinnedMesh& mesh_;
  const std::vector<BoundJoint>& joints_;
  std::vector<SurfaceVertex> strays_;
  std::vector<Collapse> collapses_;
  std::vector<Turns> turns_;                             ///< The entries match the collapses.
  std::multimap<std::uint16_t, std::size_t> blends_of_;  ///< Leads from the first joint of a blend to its collapse.
  std::vector<bool> leads_;  ///< Says for each joint whether it is the main one of any vertex.
};

}  // namespace

std::optional<Eigen::Matrix3d> turn_of(const BoundJoint& joint, const Pose& pose) {
  const Eigen::Matrix3d linear = pose.world[joint.node].linear() * joint.inverse_bind.linear();
  const double scale = linear.norm() / std::numbers::sqrt3;
  if (!(scale > kHidingScale * mean_scale(joint.skinning)) || !std::isfinite(scale)) return std::nullopt;
  const Eigen::Matrix3d turn = linear / scale;
  return std::abs(turn.determinant()) > kHidingScale ? std::optional(turn) : std::nullopt;
}

Squeeze measure_squeeze(const Analysis& analysis, std::span<const Blend* const> blends, ClipSampler& sampler) {
  MeshSqueeze squeeze(analysis, blends.front()->mesh);
  std::size_t measured = 0;
  for (; measured < blends.size(); ++measured) {
    const Pose* pose = sampler.pose_at(*blends[measured]->clip, blends[measured]->time);
    if (pose == nullptr) break;
    squeeze.add(*blends[measured], *pose);
  }
  return {squeeze.measure(), measured};
}

}  // namespace rigcheck
