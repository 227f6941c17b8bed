#pragma once

#include <cstddef>
#include <string>

namespace rigcheck {

inline constexpr std::size_t kNumberRoom = 24;

/// Writes a finite number to ten digits, as printf's %.10g does, and gives its end. `out` needs `kNumberRoom` bytes.
[[nodiscard]] char* write_number(char* out, double number);

/// Appends a number to ten digits, which hides the rounding of doubles and keeps all of a float.
void append_number(std::string& out, double number);

}  // namespace rigcheck
