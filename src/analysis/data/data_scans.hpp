// analysis/data/ looks at the numbers that an asset stores, which are most of its bytes. It first finds what each
// accessor is used for, so that one pass over the data can check it for all its uses. The pass only counts faults and
// keeps a few examples, which the rules put into words.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/data/data_uses.hpp"
#include "analysis/data/skin_scan.hpp"

namespace rigcheck {

/// Holds what one pass over all of an asset's data found, given what each accessor is used for.
struct DataScans {
  /// Each accessor has a scan, which is absent if the accessor could not be read or was passed over.
  std::vector<std::optional<AccessorScan>> accessors;
  /// Says for each accessor whether its declared bounds should match the extents that its scan measured.
  std::vector<bool> has_bounds_to_check;
  std::vector<SkinFaults> skinning;  ///< The entries match those of `DataUses::skinning`.
  /// Tallies the indices that lie past the last vertex. The key is the accessor and the number of vertices.
  std::map<std::pair<std::size_t, std::size_t>, Tally> stray_indices;
  /// Accessors may overlap, so reading has a budget. This is the JSON value at which the budget ran out, if it did.
  JsonRef stopped_at;
};

[[nodiscard]] DataScans scan_data(const Document& document, const DataUses& uses, std::size_t threads);

}  // namespace rigcheck
