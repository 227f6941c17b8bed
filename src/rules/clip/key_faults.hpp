#pragma once

#include <utility>
#include <vector>

#include "analysis/analysis.hpp"
#include "rig/clip.hpp"

namespace rigcheck {

/// Knows when a clip pops or spins the long way round. Whatever else looks wrong at such a time has that for its cause.
class FaultyTimes {
 public:
  FaultyTimes(const Analysis& analysis, const Clip& clip);

  [[nodiscard]] bool contains(double time) const;

 private:
  std::vector<std::pair<double, double>> spans_;  ///< The spans are in seconds, sorted, and do not overlap.
};

}  // namespace rigcheck
