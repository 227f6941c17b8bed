#include "base/text/numbers.hpp"

#include <fast_float/fast_float.h>

namespace rigcheck {

LeadingNumber leading_number(std::string_view text) {
  const char* start = text.data() + (text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  LeadingNumber number;
  // The standard's from_chars will not do, since libc++ has it only for integers.
  const auto [end, fault] = fast_float::from_chars(start, text.data() + text.size(), number.value);
  if (fault == std::errc::invalid_argument) return {};
  number.length = static_cast<std::size_t>(end - text.data());
  return number;
}

}  // namespace rigcheck
