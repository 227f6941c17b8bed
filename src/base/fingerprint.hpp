#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace rigcheck {

using Fingerprint = std::uint64_t;

inline Fingerprint mixed_bits(Fingerprint value) {
  constexpr Fingerprint kGoldenRatio = 0x9E3779B97F4A7C15;
  value *= kGoldenRatio;
  return (value ^ (value >> 32U)) * kGoldenRatio;
}

/// Numbers hashes from 0 on, in the order in which they first come.
class Numbering {
 public:
  explicit Numbering(std::size_t most) : slots_(std::bit_ceil(2 * most + 2), kFree) { hashes_.reserve(most); }

  std::uint32_t operator()(Fingerprint hash) {
    for (auto slot = static_cast<std::size_t>(hash >> 32U);; ++slot) {
      std::uint32_t& number = slots_[slot & (slots_.size() - 1)];
      if (number == kFree) {
        number = static_cast<std::uint32_t>(hashes_.size());
        hashes_.push_back(hash);
      }
      if (hashes_[number] == hash) return number;
    }
  }

 private:
  static constexpr std::uint32_t kFree = ~std::uint32_t{0};
  std::vector<std::uint32_t> slots_;
  std::vector<Fingerprint> hashes_;
};

}  // namespace rigcheck
