#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/skin/characters.hpp"

namespace rigcheck {

/// A misfit says how a mesh at rest is off its skeleton.
struct Misfit {
  enum class Cause : std::uint8_t {
    binds_absent,
    binds_not_inverted,
    binds_in_other_units,
    few_binds_wrong,
    mesh_scaled,
    mesh_turned,
    mesh_moved,
  };

  Cause cause = Cause::mesh_moved;
  NodeIndex joint = 0;  ///< The vertices of this joint are the furthest from it.
  double metres = 0;    ///< The middle of those vertices is so far from the joint.
  /// For other units, the bones were bound at this many times their length. For a scaled mesh, it has this many times
  /// the size that would fit.
  double factor = 1;
  int degrees = 0;  ///< A turned mesh is turned by about so much, around the world's `axis`.
  char axis = 'X';
};

struct SkinFits {
  std::vector<std::optional<Misfit>> misfits;  ///< The entries match `Characters::meshes`.
  /// Each character has its size here, in metres. It is the longest side of a box around its skeleton and those of its
  /// meshes that fit, at rest.
  std::vector<double> sizes;
};

[[nodiscard]] SkinFits find_skin_fits(const Characters& characters, const Pose& rest, const Hierarchy& hierarchy);

}  // namespace rigcheck
