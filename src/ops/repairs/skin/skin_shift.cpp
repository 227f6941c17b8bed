#include "ops/repairs/skin/skin_shift.hpp"

#include <fmt/format.h>

#include "base/text/text.hpp"
#include "ops/repairs/primitives.hpp"
#include "rules/clip/clip_words.hpp"
#include "solve/playback.hpp"

namespace rigcheck {
namespace {

/// The clips share this many instants, unless the rig is so large that they would take more than `kMostTransforms`.
constexpr std::size_t kMostInstants = 480;
constexpr std::size_t kMostTransforms = 500'000;
/// Many vertices are measured at fewer of the instants, so that they are skinned at most this often.
constexpr std::size_t kMostSkinnings = 4'000'000;

/// A shift of fewer metres than this may be only rounding.
constexpr double kUnseen = 1e-4;

struct Instant {
  const Clip* clip = nullptr;  ///< This is null for the rest pose.
  double time = 0;
  std::vector<Affine> joints;
};

std::vector<Instant> sample_poses(RepairInput& input, const Skin& skin) {
  const Rig& rig = input.analysis.rig();
  std::vector<Instant> instants{{nullptr, 0, joint_matrices(skin, input.analysis.rest())}};
  const std::size_t most = std::min(kMostInstants, kMostTransforms / rig.nodes.size());
  const std::size_t each = std::max<std::size_t>(most / std::max<std::size_t>(rig.clips().size(), 1), 2);
  for (const Clip& clip : rig.clips()) {
    for (std::size_t i = 0; i < each && instants.size() <= most && !clip.channels.empty(); ++i) {
      const double time = clip.duration * static_cast<double>(i) / static_cast<double>(each - 1);
      input.spend(rig.nodes.size());
      instants.push_back({&clip, time, joint_matrices(skin, clip_pose(rig, clip, time))});
    }
  }
  return instants;
}

/// Holds the vertices to be measured, with their weights before and after.
struct Reweighted {
  std::span<const std::size_t> vertices;
  std::vector<float> points;
  Influences usable;
  WeightTable stored;
  const WeightTable& after;

  /// The specification's formula can take a negative weight, but not one that is no number or has no joint.
  [[nodiscard]] bool is_defined(std::size_t vertex) const {
    return !stored.has_fault(Code::ACCESSOR_INVALID_FLOAT, vertex) &&
           !(stored.has_fault(Code::ACCESSOR_JOINTS_INDEX_OOB, vertex) && stored.is_in_doubt(vertex));
  }

  [[nodiscard]] std::span<const Influence> before(std::size_t vertex) const {
    return stored.has_fault(Code::ACCESSOR_WEIGHTS_NEGATIVE, vertex) && is_defined(vertex) ? stored.of(vertex)
                                                                                           : usable.of(vertex);
  }

  [[nodiscard]] Eigen::Vector3d point(std::size_t vertex) const {
    return Eigen::Vector3f(&points[3 * vertex]).cast<double>();
  }
};

std::pair<double, const Instant*> farthest_in_poses(RepairInput& input, const Reweighted& skin,
                                                    std::span<const Instant> instants) {
  std::pair farthest(0.0, &instants.front());
  const std::size_t step = skin.vertices.size() / (kMostSkinnings / instants.size()) + 1;
  for (std::size_t i = 0; i < instants.size(); i += step) {
    input.spend(skin.vertices.size());
    const std::vector<Affine>& joints = instants[i].joints;
    for (const std::size_t vertex : skin.vertices) {
      const double shift = (skinned_point(skin.after.of(vertex), joints, skin.point(vertex)) -
                            skinned_point(skin.before(vertex), joints, skin.point(vertex)))
                               .norm();
      if (std::isfinite(shift) && shift > farthest.first) farthest = {shift, &instants[i]};
    }
  }
  return farthest;
}

/// A quarter turn of a node moves a point by up to √2 times its distance from the node. A vertex goes along by the
/// share of its weight that is on the node or below it, so the change in that share says how differently it moves.
std::pair<double, NodeIndex> farthest_in_quarter_turn(RepairInput& input, const Reweighted& skin,
                                                      std::span<const NodeIndex> joints, const Instant& rest) {
  constexpr std::size_t kMostLevels = 64;
  constexpr std::size_t kMostVertices = 10'000;
  const Rig& rig = input.analysis.rig();
  std::pair farthest(0.0, joints.front());
  for (std::size_t i = 0; i < skin.vertices.size(); i += skin.vertices.size() / kMostVertices + 1) {
    const std::size_t vertex = skin.vertices[i];
    std::map<NodeIndex, double> gained;
    for (const auto& [influences, sign] : {std::pair{skin.after.of(vertex), 1.0}, {skin.before(vertex), -1.0}}) {
      for (const auto& [joint, weight] : influences) {
        std::optional<NodeIndex> node = weight == 0 ? std::nullopt : std::optional(joints[joint]);
        for (std::size_t level = 0; node && level < kMostLevels; ++level, node = rig.nodes[*node].parent)
          gained[*node] += sign * weight;
      }
    }
    input.spend(gained.size());
    const Eigen::Vector3d place = skinned_point(skin.after.of(vertex), rest.joints, skin.point(vertex));
    for (const auto& [node, share] : gained) {
      const double shift =
          std::abs(share) * std::numbers::sqrt2 * (place - input.analysis.rest().world[node].translation()).norm();
      if (std::isfinite(shift) && shift > farthest.first) farthest = {shift, node};
    }
  }
  return farthest;
}

Effect farthest_shift(RepairInput& input, const Reweighted& reweighted, const Skin& skin,
                      std::span<const Instant> instants) {
  const auto [metres, instant] = farthest_in_poses(input, reweighted, instants);
  if (metres > kUnseen) {
    const std::string when = instant->clip == nullptr ? "at rest" : moment_text(*instant->clip, instant->time);
    return {fmt::format("moves the skin by up to {} {}", length_text(metres), when), metres};
  }
  const auto [in_turn, node] = farthest_in_quarter_turn(input, reweighted, skin.joints, instants.front());
  if (in_turn <= kUnseen) return {"moves the skin by less than 0.1 mm", std::max(metres, in_turn)};
  return {fmt::format("moves nothing at rest{}, but the skin by up to {} if {} turns by 90°",
                      instants.size() > 1 ? " or in the clips" : "", length_text(in_turn),
                      node_label(input.analysis.rig(), node)),
          in_turn};
}

}  // namespace

Effect measure_shift(RepairInput& input, const WeightSite& site, const WeightTable& table,
                     std::span<const std::size_t> vertices) {
  const Rig& rig = input.analysis.rig();
  const Skin& skin = rig.skins[site.skin];
  const auto& instants =
      input.remember(fmt::format("poses of skin {}", site.skin), [&] { return sample_poses(input, skin); });
  const Primitive& primitive = *primitive_at(input, site.primitives.front());
  const Reweighted reweighted{vertices, input.floats(primitive.positions), Influences(primitive, skin),
                              WeightTable(input, site), table};

  Effect effect = farthest_shift(input, reweighted, skin, instants);
  if (!std::ranges::all_of(vertices, [&](std::size_t vertex) { return reweighted.is_defined(vertex); }))
    effect.text += "; engines differ on unusable weights, so this is measured without them";
  return effect;
}

}  // namespace rigcheck
