#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace rigcheck {

/// Sorts the numbers below a count into sets, which start with one member each and can be joined.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : above_(count) { std::iota(above_.begin(), above_.end(), std::size_t{0}); }

  /// Gives the lowest member of the set that `member` is in.
  [[nodiscard]] std::size_t find(std::size_t member) {
    while (above_[member] != member) member = above_[member] = above_[above_[member]];
    return member;
  }

  void join(std::size_t a, std::size_t b) {
    const std::size_t first = find(a);
    const std::size_t second = find(b);
    above_[std::max(first, second)] = std::min(first, second);
  }

 private:
  std::vector<std::size_t> above_;
};

}  // namespace rigcheck
