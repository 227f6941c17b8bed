#pragma once

#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "analysis/skin/strays.hpp"
#include "rules/clip/clip_sampler.hpp"

namespace rigcheck {

/// A vertex has collapsed if a twist leaves less than this share of the volume around it. An even blend of two joints
/// does so once they are 157° apart.
inline constexpr double kLeastVolume = 0.04;
/// A knee or a hip that folds hides its crease, so it may go on to 169°.
inline constexpr double kLeastVolumeInFold = 0.01;
/// Three joints that are this far from each other can already leave no volume.
inline constexpr double kSuspectTurn = to_radians(120);

/// A blend is a pair of joints that share vertices of one mesh, with the moment at which they are furthest apart.
struct Blend {
  std::size_t mesh;  ///< This indexes `Characters::meshes`.
  std::pair<std::uint16_t, std::uint16_t> joints;
  const BoundJoint* first;
  const BoundJoint* second;
  double least_agreement = std::cos(kSuspectTurn);
  const Clip* clip = nullptr;  ///< The clip is null unless the joints have passed the suspect turn.
  double time = 0;
  std::vector<std::pair<const Clip*, double>> by_clip = {};  ///< The first few clips past that turn have theirs here.
};

struct Collapse {
  const Blend* blend = nullptr;
  bool is_twist = true;
  double volume = 1;
  std::vector<SurfaceVertex> vertices;  ///< The worst is the first.

  [[nodiscard]] double allowed() const { return is_twist ? kLeastVolume : kLeastVolumeInFold; }
};

/// Gives what a joint does to directions, with its change of size taken out. Gives nothing if it hides its part.
[[nodiscard]] std::optional<Eigen::Matrix3d> turn_of(const BoundJoint& joint, const Pose& pose);

/// An even blend of two turns keeps the square of the cosine of half the angle between them.
[[nodiscard]] inline double even_blend_volume(double cosine) {
  return (1 + cosine) / 2;
}

struct Squeeze {
  std::vector<Collapse> collapses;
  std::size_t measured = 0;  ///< The sampler had poses for this many of the blends.
};

/// Measures the vertices of one mesh, each at the worst moments of its own blends. There has to be at least one blend.
[[nodiscard]] Squeeze measure_squeeze(const Analysis& analysis, std::span<const Blend* const> blends,
                                      ClipSampler& sampler);

}  // namespace rigcheck
