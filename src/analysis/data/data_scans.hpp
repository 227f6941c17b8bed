#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/data/data_uses.hpp"
#include "analysis/data/skin_scan.hpp"

namespace rigcheck {

/// What one pass over all of an asset's data found, given what each accessor is used for.
struct DataScans {
  /// There is one for each accessor, which is absent if the accessor could not be read or was not.
  std::vector<std::optional<AccessorScan>> accessors;
  /// Says for each accessor whether its declared bounds should match the extents that its scan measured.
  std::vector<bool> has_bounds_to_check;
  std::vector<SkinFaults> skinning;  ///< There is one for each entry of `DataUses::skinning`.
  /// The indices that lie past the last vertex, by accessor and number of vertices.
  std::map<std::pair<std::size_t, std::size_t>, Tally> stray_indices;
  /// Accessors may overlap, so reading has a budget. This is the value at which that ran out, if it did.
  JsonRef stopped_at;
};

[[nodiscard]] DataScans scan_data(const Document& document, const DataUses& uses, std::size_t threads);

}  // namespace rigcheck
