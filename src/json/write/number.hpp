#pragma once

#include <cstddef>

namespace rigcheck {

inline constexpr std::size_t kNumberRoom = 24;

/// Writes a finite number to ten digits, as printf's %.10g does, and gives its end. It may use all of `kNumberRoom`.
[[nodiscard]] char* write_number(char* out, double number);

}  // namespace rigcheck
