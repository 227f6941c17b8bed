#pragma once

#include "gltf/views/primitive.hpp"
#include "ops/diff_rigs/meshes/twins.hpp"

namespace rigcheck::diffing {

/// Each vertex of a surface has its offset here, in metres.
using Offsets = std::vector<Eigen::Vector3d>;

/// Holds the morph targets of one surface, or of some of its parts.
struct Targets {
  const Surfaces& surfaces;
  const Surface& surface;
  const Placed& placed;
  std::vector<std::size_t> parts;
  JsonRef json = surfaces.version.root["meshes"][surface.mesh];
  std::size_t count = morph_target_count(json);

  [[nodiscard]] Offsets offsets(std::size_t target) const;
  [[nodiscard]] bool is_readable(std::size_t target) const;
  /// Gives where a target acts and which way, which hardly depends on the order or the number of the vertices.
  [[nodiscard]] Eigen::Matrix<double, 6, 1> summary(std::size_t target) const;
  [[nodiscard]] std::size_t work() const;
};

[[nodiscard]] double reach_of(const Offsets& offsets);

/// Says which target of one surface is which of another, and how far apart two are.
struct TargetPairs {
  const Targets& before;
  const Targets& after;
  const Twins& twins;
  const Trail& trail;
  double allowed = twins.both.tolerance.metres + trail.rounding;
  /// Each later vertex has an earlier one in its place here, or kNoTwin if it is new or came from elsewhere.
  OnDemand<std::vector<Vertex>> origins{[this] { return find_origins(); }};

  [[nodiscard]] bool is_compared(Vertex earlier) const;
  [[nodiscard]] std::vector<Vertex> find_origins() const;
  /// One copy of a vertex along a seam may move as it did while another tears away. So each later vertex has to move
  /// as some earlier one in its place did. Gives the most by which one does not, if that is over `most`.
  [[nodiscard]] double tear(const Offsets& was, const Offsets& is, double most) const;
  /// Says whether some earlier vertex in the place of `twin` moves as it does. One that was taken out of the mesh may
  /// have found the twin of that one.
  [[nodiscard]] bool has_other_origin(Vertex twin, const Offsets& was, const Offsets& is) const;
  /// Gives the most by which two targets move a vertex and its twin differently, in metres. It is infinite if that
  /// cannot be told, because too many vertices lie in one place.
  [[nodiscard]] double difference(const Offsets& was, const Offsets& is) const;
  void pair_by_effect(Pairs& pairs) const;
  [[nodiscard]] Pairs find(bool may_read) const;
};

}  // namespace rigcheck::diffing
