#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <utility>

#include <Eigen/Geometry>

#include "rig/mesh.hpp"

namespace rigcheck {

/// A survey can tell this many joints of a skin apart.
inline constexpr std::size_t kSurveyedJoints = 0x7FFF;

/// The territory of a joint is the part of a mesh that it holds.
struct Territory {
  Eigen::AlignedBox3f box;  ///< The box is in the mesh's own space. It is empty if all the joint's weights are faint.
  std::size_t vertices = 0;
};

/// A survey sums up the weights of sound vertices by joint, so that most checks need never visit a vertex. A joint is a
/// position in the skin's list.
struct WeightSurvey {
  std::map<std::uint16_t, Territory> territories;  ///< Each joint that carries any weight has an entry.
  /// Each of these pairs of joints holds a vertex together. The lower joint comes first.
  std::set<std::pair<std::uint16_t, std::uint16_t>> blends;
  std::size_t unsound_vertices = 0;  ///< These were skipped, since their weights or positions make no sense.
  bool has_every_blend = true;       ///< The blends stop at `limits::kBlendedPairs`.
};

/// Adds the vertices of a primitive to a survey, in one pass. Up to `threads` threads share a large one.
void survey_weights(const Primitive& primitive, std::size_t joint_count, std::size_t threads, WeightSurvey& survey);

}  // namespace rigcheck
