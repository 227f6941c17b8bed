#pragma once

#include <algorithm>
#include <vector>

namespace rigcheck {

/// Gives the number that would be at `index` if they were sorted.
[[nodiscard]] inline double ranked(std::vector<double> numbers, std::size_t index) {
  std::ranges::nth_element(numbers, numbers.begin() + static_cast<std::ptrdiff_t>(index));
  return numbers.at(index);
}

/// Of an even count, this gives the larger of the two in the middle. There has to be a number.
[[nodiscard]] inline double median_of(std::vector<double> numbers) {
  const std::size_t middle = numbers.size() / 2;
  return ranked(std::move(numbers), middle);
}

}  // namespace rigcheck
