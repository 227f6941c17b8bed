#pragma once

#include <algorithm>
#include <cstddef>

namespace rigcheck {

/// Splits a list of instants into runs for threads to share, in the same way for any number of threads. Each run copies
/// a whole pose, so the runs are few and long, and a short take has only one.
class Runs {
 public:
  explicit Runs(std::size_t instants)
      : instants_(instants), count_(std::clamp<std::size_t>(instants / kLeastLength, 1, kMostRuns)) {}

  [[nodiscard]] std::size_t count() const { return count_; }
  /// Gives the position of a run's first instant. The run after the last starts at the end of the list.
  [[nodiscard]] std::size_t start(std::size_t run) const {
    return run * (instants_ / count_) + std::min(run, instants_ % count_);
  }

 private:
  static constexpr std::size_t kLeastLength = 256;
  static constexpr std::size_t kMostRuns = 16;

  std::size_t instants_;
  std::size_t count_;
};

}  // namespace rigcheck
