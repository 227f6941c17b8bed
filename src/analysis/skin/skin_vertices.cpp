#include "analysis/skin/skin_vertices.hpp"

#include <cmath>

#include "analysis/data/scan_kernels.hpp"

namespace rigcheck {
namespace {

/// Engines scale weights to add up to 1, so a sum that is off by less than this still shows what was meant.
constexpr float kSumAllowance = 0.5F;
/// The square of a coordinate up to this size is still a finite float.
constexpr float kLargestCoordinate = 1e18F;

bool is_sum_sound(float sum) {
  return std::abs(sum - 1) <= kSumAllowance;
}

}  // namespace

SkinVertices::SkinVertices(const Primitive& primitive, std::size_t joint_count)
    : joint_count_(joint_count), position_reader_(primitive.positions), sets_(primitive.influence_sets.size()) {
  for (const Primitive::InfluenceSet& set : primitive.influence_sets) {
    joint_readers_.emplace_back(set.joints);
    weight_readers_.emplace_back(set.weights);
  }
}

void SkinVertices::read(std::size_t first, std::size_t count) {
  positions_ = position_reader_.read(first, count);
  for (std::size_t set = 0; set < sets_.size(); ++set)
    sets_[set] = {joint_readers_[set].read(first, count), weight_readers_[set].read(first, count)};
}

bool SkinVertices::is_sound(std::size_t vertex) const {
  bool is_valid = (position(vertex).array().abs() <= kLargestCoordinate).all();
  float sum = 0;
  for_each_influence(vertex, [&](std::size_t joint, float weight) {
    is_valid &= joint < joint_count_ && weight > 0;
    sum += weight;
  });
  return is_valid && is_sum_sound(sum);
}

bool SkinVertices::are_all_sound() const {
  if (sets_.size() != 1) return false;
  return run_vectorised([positions = positions_, set = sets_.front(), joint_count = joint_count_] {
    std::int32_t faults = 0;
    for (const float coordinate : positions) faults |= std::abs(coordinate) <= kLargestCoordinate ? 0 : -1;
    std::uint16_t last_joint = 0;
    for (const std::uint16_t joint : set.joints) last_joint = std::max(last_joint, joint);
    for (const float weight : set.weights) faults |= weight >= 0 ? 0 : -1;
    for (std::size_t vertex = 0; vertex < set.weights.size() / 4; ++vertex) {
      const float* weights = &set.weights[4 * vertex];
      faults |= is_sum_sound(weights[0] + weights[1] + weights[2] + weights[3]) ? 0 : -1;
    }
    return faults == 0 && last_joint < joint_count;
  });
}

float SkinVertices::weight_on(std::size_t vertex, std::size_t joint) const {
  float sum = 0;
  for_each_influence(vertex, [&](std::size_t each, float weight) { sum += each == joint ? weight : 0; });
  return sum;
}

std::uint16_t SkinVertices::main_joint(std::size_t vertex) const {
  std::uint16_t main = 0;
  float most = 0;
  for_each_influence(vertex, [&](std::uint16_t joint, float weight) {
    if (weight > most) main = joint;
    most = std::max(most, weight);
  });
  return main;
}

SkinVertices all_vertices(const Primitive& primitive, std::size_t joint_count) {
  SkinVertices vertices(primitive, joint_count);
  vertices.read(0, primitive.positions.count);
  return vertices;
}

}  // namespace rigcheck
