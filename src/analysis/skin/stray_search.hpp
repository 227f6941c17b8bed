#pragma once

#include <map>
#include <optional>

#include "analysis/skin/strays.hpp"

namespace rigcheck {

// These are shares of the character's size.
/// A vertex is far from a bone, or a bone from another, beyond this.
inline constexpr double kFar = 0.08;
/// This far from its bone, a vertex need only be nearer to its neighbour's bone, or that bone be far from its own.
inline constexpr double kVeryFar = 0.25;
/// A loose part has no edge to judge it by. It has to be very far, and so far from all other vertices of its joint.
inline constexpr double kLooseClear = 0.2;

/// A suspect is a joint that holds vertices outside its home.
struct Suspect {
  Eigen::AlignedBox3f home;  ///< No vertex in this box is far. It is empty for a joint outside the body.
  bool is_outside_body = false;
};

/// A host is a joint's territory in any mesh of a character, on which a loose part may lie. It is in world space.
struct LooseHost {
  NodeIndex joint;
  Eigen::AlignedBox3d territory;
  Eigen::AlignedBox3d bone;
};

/// Holds what the search of each surface of a mesh needs to know.
struct StraySearch {
  const SkinnedMesh& mesh;
  const std::vector<BoundJoint>& joints;
  double size;  ///< This is the character's size in the mesh's own units.
  const OnDemand<std::vector<LooseHost>>& hosts;
  std::size_t& host_tests_left;
  std::vector<std::optional<Suspect>> suspects;  ///< The list is indexed by joint.
};

/// Adds the strays of `drawn` to `found`, by joint. `drawn` is surface number `surface` of the mesh, or the start of
/// it.
void search_surface(const StraySearch& facts, std::size_t surface, const Surface& drawn,
                    std::map<std::uint16_t, Strays>& found);

[[nodiscard]] Eigen::AlignedBox3f widened(const Eigen::AlignedBox3f& box, double margin);

}  // namespace rigcheck
