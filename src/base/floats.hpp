#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace rigcheck {

/// Holds floats together with whatever keeps them alive, such as a list or a mapped file. Copies share the floats.
class SharedFloats : public std::span<const float> {
 public:
  /// Floats that are shared have the same identity, so that work on them can be done once.
  using Identity = std::pair<const float*, std::size_t>;

  SharedFloats() = default;
  SharedFloats(std::span<const float> numbers, std::shared_ptr<const void> owner)
      : span(numbers), owner_(std::move(owner)) {}
  explicit SharedFloats(std::vector<float> numbers);

  [[nodiscard]] Identity identity() const { return {data(), size()}; }
  [[nodiscard]] std::vector<float> copy() const { return {begin(), end()}; }
  bool operator==(const SharedFloats& other) const { return std::ranges::equal(*this, other); }

 private:
  std::shared_ptr<const void> owner_;
};

[[nodiscard]] bool are_finite(std::span<const float> numbers);

/// Says whether any vector of four numbers lies further from the one before than `share` of that one's length.
[[nodiscard]] bool has_step_over(std::span<const float> vectors, float share);

}  // namespace rigcheck
