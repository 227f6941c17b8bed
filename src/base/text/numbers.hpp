#pragma once

#include <cstddef>
#include <string_view>

namespace rigcheck {

struct LeadingNumber {
  double value = 0;
  std::size_t length = 0;  ///< The length is 0 if the text does not start with a number.
};

/// Reads the decimal number that a text starts with, rounded to the nearest double on every system. One that is too
/// large for a double is infinite, and one too small is zero.
[[nodiscard]] LeadingNumber leading_number(std::string_view text);

}  // namespace rigcheck
