#pragma once

#include <vector>

#include "analysis/analysis.hpp"
#include "animate/keys/world_error.hpp"

namespace rigcheck::diffing {

/// Says how surely an engine shows a node. In a file with no scenes it shows none.
enum class Shown : std::uint8_t { never, in_some_scene, in_default_scene };

/// A role says what a node does for the rig.
struct Role {
  bool is_joint = false;   ///< A skin that is in use lists the node.
  bool is_bone = false;    ///< The node is such a joint, or a bone of a VRM humanoid.
  bool is_keyed = false;   ///< A clip takes the node further from rest than the tolerance.
  bool is_driven = false;  ///< A constraint or a spring moves the node.
  /// The node's own origin and axes matter. Those of a group or of a mesh do not, since an optimiser may move them and
  /// make up for it below.
  bool is_landmark = false;
  bool is_in_scene = false;  ///< In a file with no scenes, every node counts as being in one.
  Shown shown = Shown::never;
  bool shares_name = false;
  bool is_solved = true;  ///< No fault leaves the node's place or its constraints undefined.
};

/// A version is one of the two assets, with what the comparison has to know of each node.
struct Version {
  Version(const Analysis& asset, const WorldError& tolerance);

  /// Gives `bone "Hand"` for a bone, and `node "Lamp"` for any other node. A name that is shared gets the index too.
  [[nodiscard]] std::string label_of(NodeIndex node) const;
  /// Says whether a channel takes its node further from rest than the tolerance.
  [[nodiscard]] bool moves(const Channel& channel, const WorldError& tolerance) const;

  const Analysis& analysis;
  const Rig& rig;
  const JsonRef root;
  const Pose& rest;
  const Pipeline pipeline;  ///< The pipeline solves the constraints, as that of a plain bake does.
  std::vector<std::vector<NodeIndex>> children;
  std::vector<Role> roles;
};

}  // namespace rigcheck::diffing
