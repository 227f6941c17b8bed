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

}  // namespace

Effect measure_shift(RepairInput& input, const WeightSite& site, const WeightTable& table,
                     std::span<const std::size_t> vertices) {
  const Skin& skin = input.analysis.rig().skins[site.skin];
  const auto& instants =
      input.remember(fmt::format("poses of skin {}", site.skin), [&] { return sample_poses(input, skin); });
  const Primitive& primitive = *primitive_at(input, site.primitives.front());
  const Influences before(primitive, skin);
  const std::vector<float> points = input.floats(primitive.positions);

  double farthest = 0;
  const Instant* worst = &instants.front();
  const std::size_t step = vertices.size() / (kMostSkinnings / instants.size()) + 1;
  for (std::size_t i = 0; i < instants.size(); i += step) {
    input.spend(vertices.size());
    for (const std::size_t vertex : vertices) {
      const Eigen::Vector3d point = Eigen::Vector3f(&points[3 * vertex]).cast<double>();
      const double shift = (skinned_point(table.of(vertex), instants[i].joints, point) -
                            skinned_point(before.of(vertex), instants[i].joints, point))
                               .norm();
      if (std::isfinite(shift) && shift > farthest) std::tie(farthest, worst) = std::pair(shift, &instants[i]);
    }
  }
  const std::string when = worst->clip != nullptr ? moment_text(*worst->clip, worst->time)
                           : instants.size() > 1  ? "at rest"
                                                  : "at rest, and there is no clip to measure more in";
  return {fmt::format("moves the skin by up to {} {}", length_text(farthest), when), farthest};
}

}  // namespace rigcheck
