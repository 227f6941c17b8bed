#pragma once

#include <span>
#include <string_view>

namespace rigcheck::test {

/// Feeds any bytes to one of the parsers and to what follows it. It throws if a promise is broken.
struct FuzzTarget {
  std::string_view name;
  void (*run)(std::string_view bytes);
};

[[nodiscard]] std::span<const FuzzTarget> fuzz_targets();

}  // namespace rigcheck::test
