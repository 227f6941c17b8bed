#pragma once

#include <span>
#include <string_view>
#include <vector>

namespace rigcheck::test {

/// Feeds any bytes to one parser and to one thing that follows it, so that a run is short. It throws if a promise is
/// broken. Where there are options, the length of the input chooses among them, so one input always does the same.
struct FuzzTarget {
  std::string_view name;
  void (*run)(std::string_view bytes);
};

[[nodiscard]] std::span<const FuzzTarget> asset_targets();
[[nodiscard]] std::span<const FuzzTarget> motion_targets();
[[nodiscard]] std::span<const FuzzTarget> setting_targets();

[[nodiscard]] inline std::vector<FuzzTarget> fuzz_targets() {
  std::vector<FuzzTarget> all;
  for (const auto group : {asset_targets(), motion_targets(), setting_targets()})
    all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace rigcheck::test
