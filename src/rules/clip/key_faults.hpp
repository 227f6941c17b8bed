#pragma once

#include <utility>
#include <vector>

#include "analysis/analysis.hpp"
#include "rules/clip/channel_faults.hpp"

namespace rigcheck {

/// Gives a fault for each pair of spline keys that go the long way round. Its time lies midway between them.
[[nodiscard]] std::vector<ChannelFault> find_long_ways(const Clip& clip);
/// Gives a fault at the time of each key that pops, in the order of the channels.
[[nodiscard]] std::vector<ChannelFault> find_pops(const Analysis& analysis, const Clip& clip);

/// Knows when a clip pops or spins the long way round. Whatever else looks wrong at such a time has that for its cause.
class FaultyTimes {
 public:
  FaultyTimes(const Analysis& analysis, const Clip& clip);

  [[nodiscard]] bool contains(double time) const;

 private:
  std::vector<std::pair<double, double>> spans_;  ///< The spans are in seconds, sorted, and do not overlap.
};

}  // namespace rigcheck
