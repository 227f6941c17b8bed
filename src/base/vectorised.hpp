#pragma once

#include <bit>
#include <cstdint>

namespace rigcheck {

// GCC for Windows does not align the stack for AVX, and crashes when it keeps a vector there.
#if defined(__x86_64__) && !defined(_WIN32)
template <typename Loops>
[[gnu::target("avx2"), gnu::flatten]] auto run_with_avx2(const Loops& loops) {
  return loops();
}
#endif

/// Runs `loops` as compiled for the widest vectors that this processor has. The results are the same on all.
template <typename Loops>
auto run_vectorised(const Loops& loops) {
#if defined(__x86_64__) && !defined(_WIN32)
  if (__builtin_cpu_supports("avx2")) return run_with_avx2(loops);
#endif
  return loops();
}

/// Unlike `std::isfinite`, this lets a loop vectorise.
inline bool is_not_finite(float value) {
  constexpr std::int32_t kExponent = 0x7F800000;
  return (std::bit_cast<std::int32_t>(value) & kExponent) == kExponent;
}

}  // namespace rigcheck
