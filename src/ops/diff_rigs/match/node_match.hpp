#pragma once

#include "ops/diff_rigs/match/pairs.hpp"
#include "ops/diff_rigs/version.hpp"

namespace rigcheck::diffing {

struct NodeMatch : Pairs {
  /// A node of the earlier version has its flag set if neither a name nor an equal subtree proves who its partner is.
  std::vector<bool> is_guess;
};

/// Pairs nodes by name, and else by their place in the world and in the hierarchy, and by what they do.
[[nodiscard]] NodeMatch match_nodes(const Version& before, const Version& after);

}  // namespace rigcheck::diffing
