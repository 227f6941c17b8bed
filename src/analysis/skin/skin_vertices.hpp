#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <Eigen/Core>

#include "gltf/views/converting_reader.hpp"
#include "rig/mesh.hpp"

namespace rigcheck {

/// A joint holds a vertex if it has at least this much of its weight. A fainter weight is not judged by itself.
inline constexpr float kHoldingWeight = 0.1F;

/// Gives the positions, joints and weights of a run of one primitive's vertices, in place where their types allow.
class SkinVertices {
 public:
  struct Set {
    std::span<const std::uint16_t> joints;
    std::span<const float> weights;
  };

  SkinVertices(const Primitive& primitive, std::size_t joint_count);
  SkinVertices(SkinVertices&&) = default;

  /// Reads `count` vertices. The other functions number them from 0.
  void read(std::size_t first, std::size_t count);

  [[nodiscard]] std::size_t size() const { return positions_.size() / 3; }
  [[nodiscard]] std::span<const float> positions() const { return positions_; }
  [[nodiscard]] std::span<const Set> sets() const { return sets_; }
  /// The position is in the mesh's own space, with no morph target applied.
  [[nodiscard]] Eigen::Vector3f position(std::size_t vertex) const { return Eigen::Vector3f(&positions_[3 * vertex]); }

  /// Calls `visit(joint, weight)` for each weight of the vertex that is not zero.
  template <typename Visit>
  void for_each_influence(std::size_t vertex, const Visit& visit) const {
    for (const Set& set : sets_) {
      for (std::size_t i = 4 * vertex; i < 4 * vertex + 4; ++i) {
        if (set.weights[i] != 0) visit(set.joints[i], set.weights[i]);
      }
    }
  }

  /// Says whether the numbers of a vertex make sense. The rules of glTF itself report those that do not.
  [[nodiscard]] bool is_sound(std::size_t vertex) const;
  /// Says whether that holds for all the vertices. It may miss that it does if there are several sets.
  [[nodiscard]] bool are_all_sound() const;
  [[nodiscard]] float weight_on(std::size_t vertex, std::size_t joint) const;
  /// Gives the joint with the most weight.
  [[nodiscard]] std::uint16_t main_joint(std::size_t vertex) const;

 private:
  std::size_t joint_count_;
  ConvertingReader<float> position_reader_;
  std::vector<ConvertingReader<std::uint16_t>> joint_readers_;
  std::vector<ConvertingReader<float>> weight_readers_;
  std::span<const float> positions_;
  std::vector<Set> sets_;
};

/// Reads every vertex of a primitive.
[[nodiscard]] SkinVertices all_vertices(const Primitive& primitive, std::size_t joint_count);

}  // namespace rigcheck
