#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "analysis/analysis.hpp"
#include "policy/targets/figure.hpp"

namespace rigcheck {

/// Holds one figure of an asset, and the parts of the asset that it comes from.
struct Measure {
  struct Part {
    std::size_t index = 0;
    std::uint64_t amount = 0;
  };

  std::uint64_t amount = 0;
  /// If this is set, a limit applies to each part alone, and `amount` is that of the largest. Otherwise a limit applies
  /// to the asset as a whole.
  bool is_of_each_part = false;
  std::string_view list = {};    ///< The parts are entries of this top-level list, such as "meshes".
  std::vector<Part> parts = {};  ///< A part whose amount is 0 is left out.

  /// Gives the first of the parts that have the largest amount, or null if there is no part.
  [[nodiscard]] const Part* largest_part() const;
};

/// Counts a figure in what is sound of an asset. docs/engines.md says how each is counted.
[[nodiscard]] Measure measure_figure(const Analysis& analysis, Figure figure);

}  // namespace rigcheck
