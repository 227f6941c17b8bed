#pragma once

#include "ops/repairs/skin/weight_table.hpp"

namespace rigcheck {

/// Counts the vertices that got their weights in each way.
struct Borrowed {
  std::size_t from_neighbours = 0;
  std::size_t from_nearest_vertex = 0;
  std::size_t from_nearest_bone = 0;
};

/// Gives new weights to the `needy` vertices of a site, which has to have positions and a sound skin.
///
/// A vertex takes the weights of a sound one in the same place, so that seams stay closed. Otherwise weights spread
/// along the edges from the sound part of the surface, ring by ring. A loose part that has no sound vertex copies the
/// nearest ones that the skin has, and if it has none, follows the nearest bones.
Borrowed borrow_weights(RepairInput& input, const WeightSite& site, std::span<const std::size_t> needy,
                        WeightTable& table);

/// Maps each stray vertex of a site to the joints that it should not follow, which are nodes. `outside_body` keeps to
/// those that stay behind, or to the others.
[[nodiscard]] std::multimap<std::size_t, NodeIndex> strays_of(RepairInput& input, const WeightSite& site,
                                                              std::optional<bool> outside_body);

}  // namespace rigcheck
