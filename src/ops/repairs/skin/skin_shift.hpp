#pragma once

#include "ops/repairs/skin/weight_table.hpp"

namespace rigcheck {

/// Measures how far new weights take these vertices from where the asset's own put them: at rest, and at instants
/// spread over every clip. The site has to have positions and a sound skin.
[[nodiscard]] Effect measure_shift(RepairInput& input, const WeightSite& site, const WeightTable& table,
                                   std::span<const std::size_t> vertices);

}  // namespace rigcheck
