#pragma once

#include <vector>

#include "analysis/data/accessor_scan.hpp"

namespace rigcheck {

/// One JOINTS_n with its WEIGHTS_n. Both are VEC4 of an allowed type, and as long as those of the other sets.
struct SkinSet {
  AccessorScan* joints;
  AccessorScan* weights;
};

/// Examples are by vertex.
struct SkinFaults {
  struct OfSet {
    Tally past_end;
    Tally repeated;
    Tally unweighted;
    Tally negative;
  };
  std::vector<OfSet> sets;
  Tally bad_sum;
  Tally unbound;                          ///< Those of `bad_sum` whose weights are all zero.
  std::size_t sums_spoilt_by_joints = 0;  ///< Those of `bad_sum` that would add up if every joint counted.
};

/// Reads the sets side by side, through their scans, so that each block is fetched from memory once for both jobs.
[[nodiscard]] SkinFaults scan_skin(std::span<const SkinSet> sets, std::size_t joint_count);

}  // namespace rigcheck
