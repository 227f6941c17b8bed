#pragma once

#include <vector>

#include "analysis/data/accessor_scan.hpp"

namespace rigcheck {

/// The Khronos validator allows a sum this much error for each weight in it.
inline constexpr float kWeightRounding = 2e-7F;

/// A set is one JOINTS_n with its WEIGHTS_n. Both are VEC4 of an allowed type, and as long as those of the other sets.
struct SkinSet {
  AccessorScan* joints;
  AccessorScan* weights;
};

/// Tallies the faults in a primitive's joints and weights. The element of each example is a vertex.
struct SkinFaults {
  struct OfSet {
    Tally past_end;
    Tally repeated;
    Tally unweighted;
    Tally negative;
  };
  std::vector<OfSet> sets;
  Tally bad_sum;
  Tally unbound;                          ///< These vertices of `bad_sum` have only weights of zero.
  std::size_t sums_spoilt_by_joints = 0;  ///< This many of `bad_sum` would add up if every joint counted.
};

/// Reads the sets side by side through their accessor scans, so that one fetch of a block serves both kinds of check.
[[nodiscard]] SkinFaults scan_skin(std::span<const SkinSet> sets, std::size_t joint_count);

}  // namespace rigcheck
