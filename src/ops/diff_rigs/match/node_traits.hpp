#pragma once

#include "ops/diff_rigs/match/pairs.hpp"
#include "ops/diff_rigs/version.hpp"

namespace rigcheck::diffing {

/// A trace sums up motion in a few numbers, which resampling hardly changes and a track at rest does not change at all.
using Trace = Eigen::Matrix<double, 6, 1>;

/// Gives the time, in seconds, at which entry `sample` of a trace looks at a clip.
[[nodiscard]] double trace_time(double duration, Eigen::Index sample);
[[nodiscard]] Trace trace_of(const Version& version, const Channel& channel, double duration);

/// Traits are what a node can be known by, other than its index.
struct NodeTraits {
  Key plain_name;              ///< This ignores case, punctuation and a prefix such as "mixamorig:".
  Fingerprint place = 0;       ///< This stands for the rest transform in world space, rounded.
  Fingerprint extensions = 0;  ///< This stands for the names of the node's extensions.
  Fingerprint mesh = 0;        ///< This stands for the name and the size of the node's mesh, and is 0 if it has none.
  Fingerprint uses = 0;        ///< This stands for what extensions use the node for.
  Fingerprint shape = 0;       ///< This stands for the names and the hierarchy of the subtree.
  Fingerprint whole = 0;       ///< This stands for all that is known of the subtree.
  Trace motion = Trace::Zero();
};

[[nodiscard]] std::vector<NodeTraits> find_traits(const Version& version);

}  // namespace rigcheck::diffing
