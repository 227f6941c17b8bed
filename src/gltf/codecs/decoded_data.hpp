#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "findings/finding.hpp"

namespace rigcheck {

/// Says why a decoder gave no data.
struct DecodeFault {
  enum class Kind : std::uint8_t { corrupt, unsupported, too_large };
  Kind kind = Kind::corrupt;
  std::string reason;
};

/// Owns the memory that an asset's compressed data is decoded into. Copies share it.
class DecodedData {
 public:
  /// Gives room for `count` elements of `size` bytes, or an empty span if the total would pass `limits::kDecodedBytes`.
  /// The room is uninitialised, so that a size which the data does not bear out costs nothing.
  [[nodiscard]] std::span<char> allocate(std::size_t count, std::size_t size);
  [[nodiscard]] std::size_t size() const { return size_; }

 private:
  std::vector<std::shared_ptr<char[]>> blocks_;
  std::size_t size_ = 0;
};

/// `codec` is "meshopt" or "Draco".
void report_decode_fault(const DecodeFault& fault, std::string_view codec, std::string pointer, Findings& findings);

}  // namespace rigcheck
